/* Times two pieces of work in turn, so that both meet the same noise. */

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "simrng.h"

typedef void (*work)(void);

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double) now.tv_sec + 1e-9 * (double) now.tv_nsec;
}

static double seconds_each(work run, long repeats) {
    double start = seconds();
    for (long i = 0; i < repeats; i++) run();
    return (seconds() - start) / (double) repeats;
}

/* The best of many short rounds for each side, in nanoseconds for each of the work's values. */
static void time_pair(work first, work second, double values, double best[2]) {
    work sides[2] = {first, second};
    long repeats[2];
    for (int side = 0; side < 2; side++) {
        repeats[side] = 1;
        seconds_each(sides[side], 1);
        while ((best[side] = seconds_each(sides[side], repeats[side])) * (double) repeats[side] < 2e-4) repeats[side] *= 2;
    }
    double end = seconds() + 0.4;
    for (int round = 0; round < 2 || seconds() < end; round++) {
        for (int side = 0; side < 2; side++) {
            double time = seconds_each(sides[side], repeats[side]);
            if (time < best[side]) best[side] = time;
        }
    }
    best[0] *= 1e9 / values, best[1] *= 1e9 / values;
}

static simrng_gen *must_make(const char *spec) {
    simrng_gen *made = simrng_new(spec);
    if (!made) {
        fprintf(stderr, "%s\n", simrng_last_error());
        exit(1);
    }
    return made;
}
