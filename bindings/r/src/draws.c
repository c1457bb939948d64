/* Draws, and the functions of a distribution. */

#include "package.h"

static size_t count(SEXP n) { return (size_t)word(n, "n", R_XLEN_T_MAX); }

/* A vector to fill, which stays protected until `drawn` or `finished`. */
static SEXP vector(size_t n) { return PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)n)); }

static SEXP finished(SEXP out) {
    UNPROTECT(1);
    return out;
}

static SEXP drawn(SEXP g, SEXP out, simrng_status status) {
    check(status);
    moved(g);
    return finished(out);
}

#define ALL(out) REAL(out), (size_t)XLENGTH(out)

static SEXP r_u01(SEXP g, SEXP n) {
    SEXP out = vector(count(n));
    return drawn(g, out, simrng_fill_u01(current(g), ALL(out)));
}

static SEXP r_uniform(SEXP g, SEXP n, SEXP low, SEXP high) {
    SEXP out = vector(count(n));
    return drawn(g, out, simrng_fill_uniform(current(g), ALL(out), real(low, "low"), real(high, "high")));
}

static SEXP r_exponential(SEXP g, SEXP n, SEXP mean) {
    SEXP out = vector(count(n));
    return drawn(g, out, simrng_fill_exponential(current(g), ALL(out), real(mean, "mean")));
}

static SEXP r_normal(SEXP g, SEXP n, SEXP mean, SEXP sd) {
    SEXP out = vector(count(n));
    return drawn(g, out, simrng_fill_normal(current(g), ALL(out), real(mean, "mean"), real(sd, "sd")));
}

static SEXP r_draw(SEXP g, SEXP d, SEXP n) {
    SEXP out = vector(count(n));
    return drawn(g, out, simrng_fill(current(g), distribution(d), ALL(out)));
}

static SEXP r_u01f(SEXP g, SEXP n) {
    SEXP out = vector(count(n));
    simrng_gen *gen = current(g);
    for (double *x = REAL(out), *end = x + XLENGTH(out); x < end; x++) *x = simrng_u01f(gen);
    return drawn(g, out, SIMRNG_OK);
}

static SEXP r_int(SEXP g, SEXP n, SEXP low, SEXP high) {
    size_t length = count(n);
    SEXP out = vector(length);
    int64_t *k = (int64_t *)R_alloc(length, sizeof *k);
    check(simrng_fill_int(current(g), k, length, exact(real(low, "low")), exact(real(high, "high"))));
    for (size_t i = 0; i < length; i++) REAL(out)[i] = (double)k[i];
    return drawn(g, out, SIMRNG_OK);
}

static SEXP r_words(SEXP g, SEXP n, SEXP unbiased) {
    size_t length = count(n);
    simrng_gen *gen = current(g);
    uint64_t *words = (uint64_t *)R_alloc(length, sizeof *words), (*next)(simrng_gen *);
    next = Rf_asLogical(unbiased) ? simrng_bits64 : simrng_raw;
    for (size_t i = 0; i < length; i++) words[i] = next(gen);
    return drawn(g, PROTECT(strings(words, length)), SIMRNG_OK);
}

/* From 1, as R counts. */
static SEXP r_sample(SEXP g, SEXP population, SEXP k) {
    uint64_t size = word(population, "population", 1ull << 53);
    size_t length = (size_t)word(k, "k", size < R_XLEN_T_MAX ? size : R_XLEN_T_MAX);
    SEXP out = vector(length);
    uint64_t *chosen = (uint64_t *)R_alloc(length, sizeof *chosen);
    check(simrng_sample(current(g), size, chosen, length));
    for (size_t i = 0; i < length; i++) REAL(out)[i] = (double)(chosen[i] + 1);
    return drawn(g, out, SIMRNG_OK);
}

static SEXP r_permutation(SEXP g, SEXP n) {
    SEXP out = vector(count(n));
    for (R_xlen_t i = 0; i < XLENGTH(out); i++) REAL(out)[i] = (double)(i + 1);
    return drawn(g, out, simrng_shuffle(current(g), ALL(out), sizeof(double)));
}

static double count_or_nan(int64_t k) { return k < 0 ? R_NaN : (double)k; }

static double poisson(simrng_gen *g, double mean, double unused) {
    return (void)unused, count_or_nan(simrng_poisson(g, mean));
}

static double binomial(simrng_gen *g, double size, double p) { return count_or_nan(simrng_binomial(g, (int64_t)size, p)); }

/* A draw with two parameters, and the ranges that simrng.h gives them. */
typedef struct {
    double (*next)(simrng_gen *, double, double);
    double low[2], high[2];
} Law;

static const Law POISSON = {poisson, {0, 0}, {1e15, 1e15}}, BINOMIAL = {binomial, {0, 0}, {1e15, 1}},
                 GAMMA = {simrng_gamma, {1e-3, 1e-290}, {1e10, 1e290}};

/* Draws with two vectors of parameters, which are recycled as in R's own functions. */
static SEXP changing(const Law *law, SEXP g, SEXP n, SEXP first, SEXP second) {
    SEXP out = vector(count(n));
    simrng_gen *gen = current(g);
    const double *a = REAL(first), *b = REAL(second);
    R_xlen_t as = XLENGTH(first), bs = XLENGTH(second);
    /* They are judged before any draw, and the first pair even if there is none. The library words the refusal. */
    for (R_xlen_t i = 0; i == 0 || (i < XLENGTH(out) && (i < as || i < bs)); i++) {
        double x = a[i % as], y = b[i % bs];
        if (x >= law->low[0] && x <= law->high[0] && y >= law->low[1] && y <= law->high[1]) continue;
        check(ISNAN(law->next(gen, x, y)));
    }
    for (R_xlen_t i = 0; i < XLENGTH(out); i++) REAL(out)[i] = law->next(gen, a[i % as], b[i % bs]);
    return drawn(g, out, SIMRNG_OK);
}

static SEXP r_poisson(SEXP g, SEXP n, SEXP mean) { return changing(&POISSON, g, n, mean, mean); }

static SEXP r_gamma(SEXP g, SEXP n, SEXP shape, SEXP scale) { return changing(&GAMMA, g, n, shape, scale); }

static SEXP r_binomial(SEXP g, SEXP n, SEXP size, SEXP prob) {
    for (R_xlen_t i = 0; i < XLENGTH(size); i++) exact(REAL(size)[i]);
    return changing(&BINOMIAL, g, n, size, prob);
}

static SEXP r_dist(SEXP spec, SEXP parameters) {
    return wrap_distribution(simrng_dist_with(text(spec, "spec"), ALL(parameters)));
}

static SEXP r_dist_spec(SEXP d) { return Rf_mkString(distribution_spec(distribution(d))); }

/* NA gives NA, as in R's own functions. */
static SEXP each(double (*function)(const simrng_dist *, double), SEXP d, SEXP values) {
    const simrng_dist *dist = distribution(d);
    SEXP out = PROTECT(Rf_duplicate(values));
    for (double *x = REAL(out), *end = x + XLENGTH(out); x < end; x++) {
        if (ISNAN(*x)) continue;
        *x = function(dist, *x);
        check(ISNAN(*x));
    }
    return finished(out);
}

static SEXP r_quantile(SEXP d, SEXP u) { return each(simrng_quantile, d, u); }

static SEXP r_cdf(SEXP d, SEXP x) { return each(simrng_cdf, d, x); }

const R_CallMethodDef draw_routines[] = {
    ROUTINE(u01, 2), ROUTINE(u01f, 2), ROUTINE(words, 3), ROUTINE(int, 4),
    ROUTINE(uniform, 4), ROUTINE(exponential, 3), ROUTINE(normal, 4),
    ROUTINE(poisson, 3), ROUTINE(binomial, 4), ROUTINE(gamma, 4), ROUTINE(sample, 3), ROUTINE(permutation, 2),
    ROUTINE(dist, 2), ROUTINE(dist_spec, 1), ROUTINE(draw, 3), ROUTINE(quantile, 2), ROUTINE(cdf, 2),
    {NULL, NULL, 0},
};
