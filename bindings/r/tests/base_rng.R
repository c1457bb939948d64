# A stream behind R's own functions, against R's own "L'Ecuyer-CMRG" on the same stream.

library(simrng)
source("common/checks.R")

model <- function() c(runif(3), rgamma(50, 2.5), sample(100), rnorm(3))
.Random.seed <- seed_1
expected <- model()

set.seed(1, kind = "default")
own <- .Random.seed
g <- at_stream_1()
stopifnot(is.null(simrng_use(g)), identical(model(), expected))
simrng_reset_substream(g)
stopifnot(identical(c(runif(2), simrng_u01(g, 2), runif(2), simrng_u01(simrng_clone(g))), stream_1[1:7]))

# .Random.seed is restored as for any of R's kinds, whichever side draws next.
kept <- .Random.seed
simrng_select(g, 9)
invisible(runif(5000))
.Random.seed <- kept
stopifnot(runif(1) == stream_1[7], simrng_stream(g)[["stream"]] == "1")
.Random.seed <- kept
stopifnot(simrng_u01(g) == stream_1[7], runif(1) == stream_1[8])

set.seed(42)
stopifnot(runif(3) == simrng_u01(simrng_new("mrg32k3a:seed=42"), 3))

# An earlier .Random.seed brings back the generator that it came from, and leaves the other alone.
simrng_set_state(g, simrng_state(simrng_new()))
simrng_select(g, 1)
kept <- .Random.seed
other <- simrng_new("lehmer:seed=1")
simrng_use(other)
.Random.seed <- kept
stopifnot(simrng_u01(g) == stream_1[1], runif(1) == stream_1[2], simrng_raw(other) == "48271")

# A child of mclapply has no .Random.seed.
for (draws_first in 0:1) {
  rm(.Random.seed)
  stopifnot(runif(draws_first) != stream_1[3])
  simrng_select(g, 1)
  stopifnot(runif(2) == stream_1[1:2])
}
rm(.Random.seed)
set.seed(42)
stopifnot(runif(3) == simrng_u01(simrng_new("mrg32k3a:seed=42"), 3))

RNGkind(normal.kind = "Box-Muller")
replays <- replicate(2, { simrng_reset_stream(g); rnorm(3) })
stopifnot(replays[, 1] == replays[, 2])
RNGkind(normal.kind = "default")

# The Twister's line does not fit in .Random.seed.
twister <- simrng_new("r:seed=5")
stopifnot(identical(simrng_use(twister), g))
kept <- .Random.seed
from_twister <- model()
.Random.seed <- kept
stopifnot(identical(model(), from_twister))
simrng_advance(twister, 1)
.Random.seed <- kept
stopifnot(refused(runif(1), "cannot be restored"))

caution <- function(spec) tryCatch({ simrng_use(simrng_new(spec)); "" }, warning = conditionMessage)
stopifnot(grepl("only 32768 values", caution("msvc")), caution("lcg:a=5,c=1,m=65536") == "")

suppressWarnings(simrng_use(simrng_new("lcg:a=5,c=1,m=16,scale=closed")))
invisible(gc())
u <- runif(16)
stopifnot(u > 0, u < 1, refused(simrng_use(42), "not a generator"), runif(16) == u)

simrng_use(g)
before <- simrng_save(g)
simrng_use(NULL)
stopifnot(identical(.Random.seed, own), RNGkind()[1] == "Mersenne-Twister", simrng_save(g) == before)
set.seed(5)
stopifnot(identical(model(), from_twister))

# By a copy of the state, the stream comes back with it, unless R has been seeded meanwhile.
g <- at_stream_1()
for (round in 1:2) {
  simrng_to_r(g)
  stopifnot(identical(model(), expected))
  invisible(rgamma(1e5, 2.5))
  g <- simrng_from_r()
  stopifnot(simrng_u01(g, 3) == runif(3), simrng_stream(simrng_from_r())[["stream"]] == "1")
  simrng_reset_substream(g)
}
set.seed(3)
g <- simrng_from_r()
stopifnot(simrng_stream(g) == "0", simrng_u01(g, 3) == runif(3))

words <- c(2^31, 2^31 - 1, 4294967086, 2^31 + 1, 100000, 4294944442)
g <- simrng_set_state(simrng_new(), words)
simrng_to_r(g)
stopifnot(is.na(.Random.seed[2]), identical(as.numeric(simrng_state(simrng_from_r())), words))
stopifnot(identical(runif(100), simrng_u01(g, 100)), refused(simrng_to_r(simrng_new("lehmer")), "only mrg32k3a"))
