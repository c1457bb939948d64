/*
 * The study on threads.
 *
 *     cc -fopenmp openmp.c study.c $(pkg-config --cflags --libs simrng) -lm -o study
 *     OMP_NUM_THREADS=7 ./study [FOLDER [BUDGET]]
 */

#include <omp.h>
#include <stdio.h>

#include "study.h"

int main(int argc, char **argv) {
    struct options options;
    if (!read_options(argc, argv, &options)) return FAILED;
    fprintf(stderr, "workers: %d\n", omp_get_max_threads());

    double mean_waits[REPLICATIONS];
    int worst = FINISHED;
#pragma omp parallel for schedule(dynamic) reduction(max : worst)
    for (int r = 0; r < REPLICATIONS; r++) {
        int outcome = replicate(r, &options, &mean_waits[r]);
        if (outcome > worst) worst = outcome;
    }

    conclude(worst, mean_waits);
    return worst;
}
