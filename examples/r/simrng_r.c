/*
 * The .Call side of simrng.R. Build it with:
 *
 *     PKG_CPPFLAGS=$(pkg-config --cflags simrng) PKG_LIBS=$(pkg-config --libs simrng) R CMD SHLIB simrng_r.c
 *
 * R has no 64-bit integers, so words come and go as decimal strings.
 */

#define R_NO_REMAP
#include <Rinternals.h>
#include <errno.h>
#include <inttypes.h>
#include <simrng.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define fail(...) Rf_errorcall(R_NilValue, __VA_ARGS__)

static SEXP check(simrng_status status) {
    if (status != SIMRNG_OK) fail("%s", simrng_last_error());
    return R_NilValue;
}

static simrng_gen *unwrap(SEXP g) {
    if (TYPEOF(g) != EXTPTRSXP || R_ExternalPtrTag(g) != Rf_install("simrng")) fail("g is not a generator");
    if (!R_ExternalPtrAddr(g)) fail("a generator does not survive serialisation: pass simrng_save(g) instead");
    return R_ExternalPtrAddr(g);
}

static void release(SEXP g) { simrng_free(R_ExternalPtrAddr(g)); }

static SEXP wrap(simrng_gen *made) {
    check(made == NULL);
    SEXP g = PROTECT(R_MakeExternalPtr(made, Rf_install("simrng"), R_NilValue));
    R_RegisterCFinalizer(g, release);
    UNPROTECT(1);
    return g;
}

static const char *text(SEXP x) {
    if (!Rf_isString(x) || XLENGTH(x) != 1 || STRING_ELT(x, 0) == NA_STRING) fail("expected one string");
    return Rf_translateCharUTF8(STRING_ELT(x, 0));
}

static uint64_t parse_word(const char *digits, uint64_t largest) {
    char *end;
    errno = 0;
    uint64_t x = strtoull(digits, &end, 10);
    if (digits[0] < '0' || digits[0] > '9' || *end || errno || x > largest) {
        fail("%s is not a whole number in 0..%" PRIu64, digits, largest);
    }
    return x;
}

static uint64_t word(SEXP x) { return parse_word(text(x), UINT64_MAX); }
static uint32_t half_word(SEXP x) { return (uint32_t)parse_word(text(x), UINT32_MAX); }

static int64_t whole(SEXP x) {
    const char *digits = text(x);
    char *end;
    errno = 0;
    int64_t value = strtoll(digits, &end, 10);
    if (end == digits || *end || errno) fail("%s is not a whole number in -2^63..2^63-1", digits);
    return value;
}

static SEXP strings(const uint64_t *words, size_t n) {
    SEXP out = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)n));
    for (size_t i = 0; i < n; i++) {
        char digits[21];
        snprintf(digits, sizeof digits, "%" PRIu64, words[i]);
        SET_STRING_ELT(out, (R_xlen_t)i, Rf_mkChar(digits));
    }
    UNPROTECT(1);
    return out;
}

static SEXP written(size_t (*writer)(const simrng_gen *, char *, size_t), const simrng_gen *g) {
    size_t capacity = writer(g, NULL, 0) + 1;
    char *line = R_alloc(capacity, 1);
    writer(g, line, capacity);
    return Rf_mkString(line);
}

static size_t write_report(const simrng_gen *unused, char *line, size_t capacity) {
    (void)unused;
    return simrng_report(line, capacity);
}

SEXP r_version(void) { return Rf_mkString(simrng_version()); }
SEXP r_simd(void) { return Rf_mkString(simrng_simd()); }
SEXP r_report_start(void) { return simrng_report_start(), R_NilValue; }
SEXP r_report(void) { return written(write_report, NULL); }
SEXP r_new(SEXP spec) { return wrap(simrng_new(text(spec))); }
SEXP r_load(SEXP line) { return wrap(simrng_load(text(line))); }
SEXP r_clone(SEXP g) { return wrap(simrng_clone(unwrap(g))); }
SEXP r_spec(SEXP g) { return written(simrng_spec, unwrap(g)); }
SEXP r_save(SEXP g) { return written(simrng_save, unwrap(g)); }
SEXP r_seed(SEXP g, SEXP seed) { return check(simrng_seed(unwrap(g), word(seed))); }
SEXP r_select(SEXP g, SEXP i, SEXP j) { return check(simrng_select(unwrap(g), word(i), word(j))); }
SEXP r_select_name(SEXP g, SEXP name) { return check(simrng_select_name(unwrap(g), text(name))); }
SEXP r_next_substream(SEXP g) { return check(simrng_next_substream(unwrap(g))); }
SEXP r_reset_substream(SEXP g) { return check(simrng_reset_substream(unwrap(g))); }
SEXP r_reset_stream(SEXP g) { return check(simrng_reset_stream(unwrap(g))); }
SEXP r_advance(SEXP g, SEXP n, SEXP e) { return check(simrng_advance_pow2(unwrap(g), whole(n), half_word(e))); }
SEXP r_set_antithetic(SEXP g, SEXP on) { return check(simrng_set_antithetic(unwrap(g), Rf_asLogical(on))); }
SEXP r_set_threads(SEXP g, SEXP n) { return check(simrng_set_threads(unwrap(g), half_word(n))); }

SEXP r_set_state(SEXP g, SEXP digits) {
    size_t n = (size_t)XLENGTH(digits);
    uint64_t *words = (uint64_t *)R_alloc(n, sizeof *words);
    for (size_t i = 0; i < n; i++) words[i] = parse_word(CHAR(STRING_ELT(digits, (R_xlen_t)i)), UINT64_MAX);
    return check(simrng_set_state(unwrap(g), words, n));
}

SEXP r_state(SEXP g) {
    size_t n = simrng_get_state(unwrap(g), NULL, 0);
    uint64_t *words = (uint64_t *)R_alloc(n, sizeof *words);
    simrng_get_state(unwrap(g), words, n);
    return strings(words, n);
}

SEXP r_stream(SEXP g) {
    uint64_t place[2];
    check(simrng_get_stream(unwrap(g), &place[0], &place[1]));
    return strings(place, 2);
}

SEXP r_words(SEXP g, SEXP count, SEXP unbiased) {
    size_t n = parse_word(text(count), R_XLEN_T_MAX);
    uint64_t *words = (uint64_t *)R_alloc(n, sizeof *words);
    if (Rf_asLogical(unbiased)) {
        for (size_t i = 0; i < n; i++) words[i] = simrng_bits64(unwrap(g));
    } else {
        check(simrng_fill_raw(unwrap(g), words, n));
    }
    return strings(words, n);
}

/* Everything that a double can hold. simrng.R has made sure that an integer's bounds are exact. */
SEXP r_doubles(SEXP generator, SEXP count, SEXP which, SEXP first, SEXP second) {
    simrng_gen *g = unwrap(generator);
    size_t n = parse_word(text(count), R_XLEN_T_MAX);
    const char *law = text(which);
    double a = Rf_asReal(first), b = Rf_asReal(second);
    SEXP out = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)n));
    double *x = REAL(out);
    if (strcmp(law, "u01") == 0) {
        check(simrng_fill_u01(g, x, n));
    } else if (strcmp(law, "uniform") == 0) {
        check(simrng_fill_uniform(g, x, n, a, b));
    } else if (strcmp(law, "exponential") == 0) {
        check(simrng_fill_exponential(g, x, n, a));
    } else if (strcmp(law, "normal") == 0) {
        check(simrng_fill_normal(g, x, n, a, b));
    } else if (strcmp(law, "u01f") == 0) {
        for (size_t i = 0; i < n; i++) x[i] = simrng_u01f(g);
    } else {
        int64_t *k = (int64_t *)R_alloc(n, sizeof *k);
        check(simrng_fill_int(g, k, n, (int64_t)a, (int64_t)b));
        for (size_t i = 0; i < n; i++) x[i] = (double)k[i];
    }
    UNPROTECT(1);
    return out;
}
