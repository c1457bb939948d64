/* Is a server that is 10% faster worth having? Each replication has its own substream of the
   arrival and the service stream. Giving both designs the same substream makes them face the same
   customers, so that the difference between them is far less noisy. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "simrng.h"

enum { REPLICATIONS = 200, WARM_UP = 2000, JOBS = 20000 };
static const double ARRIVAL_RATE = 0.8, SLOW = 1.0, FAST = 1.1;
static const double T_199 = 1.972; /* Student's t for 95% */

typedef struct {
    double sum, squares;
} tally;

static void add(tally *t, double x) { t->sum += x, t->squares += x * x; }

static double variance(tally t) { return (t.squares - t.sum * t.sum / REPLICATIONS) / (REPLICATIONS - 1); }

static void show(const char *what, tally t, double exact) {
    printf("%-36s %.4f +/- %.4f, exact %.4f\n", what, t.sum / REPLICATIONS, T_199 * sqrt(variance(t) / REPLICATIONS), exact);
}

static void must(simrng_status status) {
    if (status != SIMRNG_OK) {
        fprintf(stderr, "%s\n", simrng_last_error());
        exit(1);
    }
}

/* The mean time in an M/M/1 system, over one replication. */
static double simulate(simrng_gen *arrivals, simrng_gen *services, double service_rate) {
    static double gaps[WARM_UP + JOBS], work[WARM_UP + JOBS];
    double time_in_system = 0, total = 0;
    must(simrng_fill_exponential(arrivals, gaps, WARM_UP + JOBS, 1 / ARRIVAL_RATE));
    must(simrng_fill_exponential(services, work, WARM_UP + JOBS, 1 / service_rate));
    for (int job = 0; job < WARM_UP + JOBS; job++) {
        time_in_system = fmax(time_in_system - gaps[job], 0) + work[job];
        if (job >= WARM_UP) total += time_in_system;
    }
    return total / JOBS;
}

int main(void) {
    simrng_gen *arrivals = simrng_new("mrg32k3a"), *services = simrng_new("mrg32k3a");
    tally slow = {0, 0}, fast = {0, 0}, common = {0, 0}, independent = {0, 0};
    const double exact_slow = 1 / (SLOW - ARRIVAL_RATE), exact_fast = 1 / (FAST - ARRIVAL_RATE);
    must(simrng_select_name(arrivals, "arrivals"));
    must(simrng_select_name(services, "services"));

    for (int replication = 0; replication < REPLICATIONS; replication++) {
        double on_slow = simulate(arrivals, services, SLOW), on_fast;
        add(&slow, on_slow);
        /* Drawing on gives the other design fresh customers; a reset gives it the same ones. */
        add(&independent, on_slow - simulate(arrivals, services, FAST));
        must(simrng_reset_substream(arrivals));
        must(simrng_reset_substream(services));
        on_fast = simulate(arrivals, services, FAST);
        add(&fast, on_fast);
        add(&common, on_slow - on_fast);
        must(simrng_next_substream(arrivals));
        must(simrng_next_substream(services));
    }
    show("Time in system, present server", slow, exact_slow);
    show("Time in system, faster server", fast, exact_fast);
    show("Difference, independent numbers", independent, exact_slow - exact_fast);
    show("Difference, common random numbers", common, exact_slow - exact_fast);
    printf("Common random numbers saved %.0f%% of the variance.\n", 100 * (1 - variance(common) / variance(independent)));
    simrng_free(arrivals);
    simrng_free(services);
    return 0;
}
