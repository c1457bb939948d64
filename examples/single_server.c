/*
 * A single-server queue, written as models were for Park and Geyer's rngs.c. Nothing in it knows
 * of simrng: it used to be linked with rngs.c, and is now linked with -lsimrng.
 *
 * An argument sets the number of jobs in each batch. Past 83,677 a stream runs into the next.
 */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "rngs.h"

#define ARRIVAL_RATE 0.8
#define SERVICE_RATE 1.0
#define BATCHES 100
#define T_99 1.984 /* Student's t for 95%, with 99 degrees of freedom */

static double Exponential(int stream, double rate)
{
    SelectStream(stream);
    return -log(1.0 - Random()) / rate;
}

int main(int argc, char **argv)
{
    long jobs = argc > 1 ? atol(argv[1]) : 20000, job;
    double wait = 0.0, sum = 0.0, squares = 0.0, mean, total;
    int batch;

    if (jobs < 1) {
        fprintf(stderr, "the number of jobs in a batch must be at least 1\n");
        return 2;
    }
    PlantSeeds(123456789);
    for (batch = 0; batch < BATCHES; batch++) {
        total = 0.0;
        for (job = 0; job < jobs; job++) {
            /* A job waits for what is left of the last one's time in the system. */
            wait -= Exponential(0, ARRIVAL_RATE);
            if (wait < 0.0)
                wait = 0.0;
            wait += Exponential(1, SERVICE_RATE);
            total += wait;
        }
        sum += total / jobs;
        squares += (total / jobs) * (total / jobs);
    }
    mean = sum / BATCHES;
    printf("M/M/1, %ld jobs: mean time in system %.4f +/- %.4f, exact %.4f\n", jobs * BATCHES, mean,
           T_99 * sqrt((squares / BATCHES - mean * mean) / (BATCHES - 1)), 1.0 / (SERVICE_RATE - ARRIVAL_RATE));
    return 0;
}
