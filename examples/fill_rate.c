/* The kernel in use, and how fast it fills an array on this machine. */

#include <stdio.h>
#include <time.h>

#include "simrng.h"

enum { LENGTH = 20000, ROUNDS = 2000 };

/* Millions of doubles a second. */
static double rate(simrng_gen *g, int by_fill) {
    static double values[LENGTH];
    clock_t start = clock();
    for (int round = 0; round < ROUNDS; round++) {
        if (by_fill) {
            simrng_fill_u01(g, values, LENGTH);
        } else {
            for (int i = 0; i < LENGTH; i++) values[i] = simrng_u01(g);
        }
    }
    return 1e-6 * LENGTH * ROUNDS * CLOCKS_PER_SEC / (double) (clock() - start);
}

int main(void) {
    const char *specs[] = {"mrg32k3a", "lehmer"};
    for (int i = 0; i < 2; i++) {
        simrng_gen *g = simrng_new(specs[i]);
        double singly = rate(g, 0), filled = rate(g, 1);
        printf("%-8s on the %s kernel fills %.0f million doubles a second, %.1f times the rate of single calls\n",
               specs[i], simrng_simd(), filled, filled / singly);
        simrng_free(g);
    }
    return 0;
}
