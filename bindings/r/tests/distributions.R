# Against R's own quantile functions.

library(simrng)
source("common/checks.R")

near <- function(x, y) length(x) == length(y) && all(abs(x - y) <= 1e-10 * abs(y))
u <- stream_1
service <- simrng_dist("gamma", scale = 4, shape = 2.5)
table <- simrng_dist("discrete", weights = 1:3, values = c(0.1, 1 / 3, 7))
means <- c(0.5, 20, 1e6, 3)

stopifnot(
  near(simrng_draw(at_stream_1(), service, 500), qgamma(u, 2.5, scale = 4)),
  near(simrng_draw(at_stream_1(), simrng_dist("normal:0,1", min = 0), 500), qnorm((1 + u) / 2)),
  simrng_draw(at_stream_1(), "binomial:40,0.3", 500) == qbinom(u, 40, 0.3),
  simrng_quantile(table, c(0.1, 0.4, 0.9)) == c(0.1, 1 / 3, 7),
  identical(simrng_cdf(table, c(a = 0, b = NA, c = 7)), c(a = 0, b = NA, c = 1)),
  near(simrng_cdf(service, 1:9), pgamma(1:9, 2.5, scale = 4)),
  simrng_poisson(at_stream_1(), 500, means) == qpois(u, means),
  simrng_binomial(at_stream_1(), 500, c(5, 1000), 0.3) == qbinom(u, c(5, 1000), 0.3),
  near(simrng_gamma(at_stream_1(), 500, means, 1:2), qgamma(u, means, scale = 1:2)),
  capture.output(service) == "<simrng distribution gamma:shape=2.5,scale=4>",
  simrng_spec(unserialize(serialize(table, NULL))) == simrng_spec(table)
)

expected <- 1:12
for (i in 1:12) {
  j <- i + floor(u[i] * (13 - i))
  expected[c(i, j)] <- expected[c(j, i)]
}
stopifnot(
  identical(simrng_shuffle(at_stream_1(), letters[1:12]), letters[expected]),
  simrng_shuffle(at_stream_1(), data.frame(id = 1:12, x = 0))$id == expected,
  simrng_sample(at_stream_1(), 12, 5) == expected[1:5]
)

g <- at_stream_1()
stopifnot(
  refused(simrng_dist("gama:1,1"), "did you mean gamma"),
  refused(simrng_dist("gamma", 2, 1), "name each parameter"),
  refused(simrng_dist("gamma", shape = "2", scale = 1), "shape must be numeric"),
  refused(simrng_dist("discrete", weights = 1:3, values = 1), "values"),
  refused(simrng_draw(g, g), "not a distribution"),
  refused(simrng_quantile(service, 2), "must be in 0..1"),
  refused(simrng_poisson(g, 3, c(1, 2, -1)), "-1"),
  refused(simrng_poisson(g, 0, -1), "mean is -1"),
  refused(simrng_poisson(g, 2, c(1, NA)), "mean is NaN"),
  refused(simrng_binomial(g, 0, 5, 1.5), "p is 1.5"),
  refused(simrng_binomial(g, 2, c(5, 1e15 + 1), 1), "0..1e15"),
  refused(simrng_gamma(g, 0, 0.0009), "shape is 0.0009"),
  refused(simrng_gamma(g, 6, 1:2, c(1, 1, 0)), "scale is 0"),
  !length(c(simrng_poisson(g, 0, 1e15), simrng_binomial(g, 0, 1e15, 1), simrng_gamma(g, 0, 1e-3, 1e-290))),
  refused(simrng_poisson(g, 3, numeric()), "mean is empty"),
  refused(simrng_binomial(g, 1, 2.5, 0.5), "2.5 is not a whole number"),
  refused(simrng_sample(g, 3, 4), "0..3"),
  simrng_u01(g) == u[1]
)
