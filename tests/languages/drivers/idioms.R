# What is R's own: signed words, NA, doubles as integers, and serialisation.

source("simrng.R")

refused <- function(call, text) grepl(text, tryCatch({ call; "" }, error = conditionMessage), fixed = TRUE)

for (seed in c(0, 123, -1, .Machine$integer.max, -.Machine$integer.max)) {
  set.seed(seed, kind = "L'Ecuyer-CMRG")
  stopifnot(identical(simrng_u01(simrng_new(sprintf("mrg32k3a:rseed=%.0f", seed)), 100), runif(100)))
}

words <- c(2^31, 2^31 - 1, 4294967086, 2^31 + 1, 100000, 4294944442)
g <- simrng_set_state(simrng_new(), words)
simrng_to_r(g)
stopifnot(is.na(.Random.seed[2]), identical(as.numeric(simrng_state(simrng_from_r())), words))
stopifnot(identical(runif(100), simrng_u01(g, 100)))

before <- simrng_save(g)
stopifnot(
  length(simrng_u01(g, 0)) == 0,
  refused(simrng_seed(g, 2^60), "at most 2^53"),
  refused(simrng_seed(g, "18446744073709551616"), "0..18446744073709551615"),
  refused(simrng_select(g, -1), "-1 is not a whole number in 0.."),
  refused(simrng_select(g, 1.5), "1.5 is not a whole number"),
  refused(simrng_select(g, 1:2), "expected one"),
  refused(simrng_advance(g, NA), "NA is not a whole number"),
  refused(simrng_int(g, 1, 0, 2^60), "at most 2^53"),
  refused(simrng_u01(g, -1), "-1 is not"),
  refused(simrng_normal(g, 2, c(0, 1)), "one number"),
  refused(simrng_u01("g"), "not a generator"),
  refused(simrng_u01(unserialize(serialize(g, NULL))), "serialisation"),
  refused(simrng_to_r(simrng_new("lehmer")), "only mrg32k3a"),
  simrng_save(g) == before
)

stopifnot(grepl("not recording", simrng_report()))
simrng_report_start()
stopifnot(!grepl("not recording", simrng_report()))
rm(g)
invisible(gc())
writeLines("passed")
