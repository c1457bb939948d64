/*
 * A year of insurance claims, from GSL's distributions: a Poisson number of gamma amounts. Each
 * year has its own stream, so any one of them can be run again alone.
 *
 *     cc claims.c $(pkg-config --cflags --libs simrng gsl) -o claims
 *     ./claims [FIRST_YEAR]
 */

#include <gsl/gsl_randist.h>
#include <stdio.h>
#include <stdlib.h>

#include "simrng_gsl.h"

int main(int argc, char **argv) {
    simrng_gen *g = simrng_new("mrg32k3a:seed=2024");
    gsl_rng *r = simrng_gsl_alloc(g);

    for (unsigned long year = argc > 1 ? strtoul(argv[1], NULL, 10) : 0; year < 5; year++) {
        simrng_select(g, year, 0);
        unsigned claims = gsl_ran_poisson(r, 400);
        double total = 0;
        for (unsigned i = 0; i < claims; i++) total += gsl_ran_gamma(r, 2.5, 1000);
        printf("year %lu: %u claims, %.0f in all\n", year, claims, total);
    }

    gsl_rng_free(r);
    simrng_free(g);
    return 0;
}
