/* Lets GSL's gsl_ran_* functions draw from a simrng generator. Copy this file into your project. */

#ifndef SIMRNG_GSL_H
#define SIMRNG_GSL_H

#include <gsl/gsl_errno.h>
#include <gsl/gsl_rng.h>
#include <simrng.h>

/* GSL's state is only a pointer to the generator. */
static inline simrng_gen *simrng_gsl_generator(void *state) { return *(simrng_gen **)state; }

static inline void simrng_gsl_set(void *state, unsigned long seed) {
    simrng_gen *g = simrng_gsl_generator(state);
    /* gsl_rng_alloc seeds its zeroed state before there is a generator to seed. */
    if (g && simrng_seed(g, seed) != SIMRNG_OK) GSL_ERROR_VOID(simrng_last_error(), GSL_EINVAL);
}

static inline unsigned long simrng_gsl_get(void *state) { return simrng_bits32(simrng_gsl_generator(state)); }

/* The same as simrng_u01, except that it is never 1, which GSL forbids and a few specs allow, nor 0. */
static inline double simrng_gsl_get_double(void *state) {
    return simrng_uniform(simrng_gsl_generator(state), 0, 1);
}

/*
 * A gsl_rng that draws from g, to be released with gsl_rng_free. It borrows g, which you still
 * select, save and free. Errors go to GSL's handler; if that returns, the result is NULL.
 */
static inline gsl_rng *simrng_gsl_alloc(simrng_gen *g) {
    static const gsl_rng_type type = {
        "simrng", 0xffffffffUL, 0, sizeof(simrng_gen *), simrng_gsl_set, simrng_gsl_get, simrng_gsl_get_double,
    };
    if (!g) GSL_ERROR_NULL(*simrng_last_error() ? simrng_last_error() : "the generator is NULL", GSL_EFAULT);
    gsl_rng *r = gsl_rng_alloc(&type);
    if (r) *(simrng_gen **)r->state = g;
    return r;
}

#endif
