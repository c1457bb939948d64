# simrng from R. Build simrng_r.c beside this file, then source("simrng.R", chdir = TRUE).
# simrng.h describes each call. A failure is an R error with the library's message.

dyn.load(paste0("simrng_r", .Platform$dynlib.ext))

.simrng <- function(name, ...) .Call(paste0("r_", name), ..., PACKAGE = "simrng_r")

# A double is exact up to 2^53; larger words must be given as strings.
.simrng_exact <- function(x) {
  if (!is.numeric(x) || anyNA(x) || any(x != round(x) | abs(x) > 2^53)) {
    stop(toString(x, width = 60), " is not a whole number of at most 2^53", call. = FALSE)
  }
  x + 0
}
.simrng_digits <- function(x) if (is.character(x)) x else sprintf("%.0f", .simrng_exact(x))

.simrng_change <- function(name, g, ...) {
  do.call(.simrng, c(list(name, g), lapply(list(...), .simrng_digits)))
  invisible(g)
}

.simrng_doubles <- function(g, n, law, a = 0, b = 0) {
  if (!is.numeric(a) || !is.numeric(b) || length(a) != 1 || length(b) != 1) {
    stop("each parameter must be one number", call. = FALSE)
  }
  .simrng("doubles", g, .simrng_digits(n), law, a, b)
}

simrng_version <- function() .simrng("version")
simrng_simd <- function() .simrng("simd")
simrng_report_start <- function() invisible(.simrng("report_start"))
simrng_report <- function() .simrng("report")

# A generator is a reference: assignment shares it, and simrng_clone copies it.
simrng_new <- function(spec = "mrg32k3a") .simrng("new", spec)
simrng_load <- function(line) .simrng("load", line)
simrng_clone <- function(g) .simrng("clone", g)
simrng_spec <- function(g) .simrng("spec", g)
simrng_save <- function(g) .simrng("save", g)
simrng_state <- function(g) .simrng("state", g)
simrng_stream <- function(g) setNames(.simrng("stream", g), c("stream", "substream"))

simrng_seed <- function(g, seed) .simrng_change("seed", g, seed)
simrng_set_state <- function(g, words) .simrng_change("set_state", g, words)
simrng_select <- function(g, stream, substream = 0) .simrng_change("select", g, stream, substream)
simrng_select_name <- function(g, name) .simrng_change("select_name", g, name)
simrng_next_substream <- function(g) .simrng_change("next_substream", g)
simrng_reset_substream <- function(g) .simrng_change("reset_substream", g)
simrng_reset_stream <- function(g) .simrng_change("reset_stream", g)
simrng_advance <- function(g, n, e = 0) .simrng_change("advance", g, n, e)
simrng_set_threads <- function(g, threads) .simrng_change("set_threads", g, threads)
simrng_set_antithetic <- function(g, on) {
  stopifnot(isTRUE(on) || isFALSE(on))
  .simrng("set_antithetic", g, on)
  invisible(g)
}

simrng_u01 <- function(g, n = 1) .simrng_doubles(g, n, "u01")
simrng_u01f <- function(g, n = 1) .simrng_doubles(g, n, "u01f")
simrng_uniform <- function(g, n, low, high) .simrng_doubles(g, n, "uniform", low, high)
simrng_exponential <- function(g, n, mean = 1) .simrng_doubles(g, n, "exponential", mean)
simrng_normal <- function(g, n, mean = 0, sd = 1) .simrng_doubles(g, n, "normal", mean, sd)
simrng_int <- function(g, n, low, high) .simrng_doubles(g, n, "int", .simrng_exact(low), .simrng_exact(high))
simrng_bits32 <- function(g, n = 1) simrng_int(g, n, 0, 2^32 - 1)
simrng_bits64 <- function(g, n = 1) .simrng("words", g, .simrng_digits(n), TRUE)
simrng_raw <- function(g, n = 1) .simrng("words", g, .simrng_digits(n), FALSE)

# A generator that carries on from a state of R's "L'Ecuyer-CMRG". R shows the word 2^31 as NA.
simrng_from_r <- function(seed = get(".Random.seed", globalenv())) {
  words <- ifelse(is.na(seed), 2^31, seed)
  simrng_new(paste0("mrg32k3a:rstate=", paste(.simrng_digits(words), collapse = "/")))
}

# Makes runif, rnorm, sample and the rest carry on from an mrg32k3a generator, which does not move.
simrng_to_r <- function(g) {
  if (simrng_spec(g) != "mrg32k3a") stop("R can run only mrg32k3a, not ", simrng_spec(g), call. = FALSE)
  words <- as.numeric(simrng_state(g))
  signed <- as.integer(ifelse(words == 2^31, NA, words - 2^32 * (words > 2^31)))
  RNGkind("L'Ecuyer-CMRG")
  assign(".Random.seed", c(get(".Random.seed", globalenv())[1], signed), globalenv())
  invisible(g)
}
