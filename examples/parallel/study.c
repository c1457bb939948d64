#define _POSIX_C_SOURCE 200809L

#include "study.h"

#include <errno.h>
#include <math.h>
#include <simrng.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SPEC "mrg32k3a:seed=2024"

enum { CHECKPOINT_EVERY = 10000, PATH_SIZE = 4096, LINE_SIZE = 512 };

/* All that a restart needs: the model's state and the generator's. */
struct queue {
    long served;
    double wait, total_wait;
    simrng_gen *g;
};

static int complain(const char *subject, const char *reason) {
    fprintf(stderr, "%s: %s\n", subject, reason);
    return 0;
}

/* The stream belongs to the replication, not to the thread or the rank that happens to run it. */
static int start(struct queue *q, int replication) {
    q->g = simrng_new(SPEC);
    return (q->g && simrng_select(q->g, (uint64_t)replication, 0) == SIMRNG_OK) || complain(SPEC, simrng_last_error());
}

static int resume(struct queue *q, int replication, const char *path) {
    FILE *file = fopen(path, "r");
    if (!file) return errno == ENOENT ? start(q, replication) : complain(path, strerror(errno));
    char line[LINE_SIZE];
    int whole = fscanf(file, "%ld %la %la ", &q->served, &q->wait, &q->total_wait) == 3 && fgets(line, sizeof line, file);
    fclose(file);
    if (!whole || q->served < 0 || q->served > CUSTOMERS) return complain(path, "not a checkpoint of this study");
    q->g = simrng_load(line);
    uint64_t stream;
    if (!q->g || simrng_get_stream(q->g, &stream, NULL) != SIMRNG_OK) return complain(path, simrng_last_error());
    return stream == (uint64_t)replication || complain(path, "the checkpoint of another replication");
}

/* %a keeps every bit. The rename means that a kill at any moment leaves a whole checkpoint. */
static int checkpoint(const struct queue *q, const char *path) {
    char line[LINE_SIZE], draft[PATH_SIZE + 8];
    if (simrng_save(q->g, line, sizeof line) >= sizeof line) return complain(path, "LINE_SIZE is too small");
    snprintf(draft, sizeof draft, "%s.new", path);
    FILE *file = fopen(draft, "w");
    if (!file) return complain(draft, strerror(errno));
    int written = fprintf(file, "%ld %a %a\n%s\n", q->served, q->wait, q->total_wait, line) > 0 &&
                  fflush(file) == 0 && fsync(fileno(file)) == 0;
    return (fclose(file) == 0 && written && rename(draft, path) == 0) || complain(path, strerror(errno));
}

/* Lindley's recurrence. The draws are separate statements, since C does not order operands. */
static void serve(struct queue *q) {
    double service = simrng_exponential(q->g, 0.8);
    double gap = simrng_exponential(q->g, 1);
    q->total_wait += q->wait;
    q->wait = fmax(0, q->wait + service - gap);
    q->served++;
}

enum outcome replicate(int replication, const struct options *options, double *mean_wait) {
    struct queue q = {0, 0, 0, NULL};
    char path[PATH_SIZE] = "";
    if (options->folder) snprintf(path, sizeof path, "%s/%d.txt", options->folder, replication);
    int ok = options->folder ? resume(&q, replication, path) : start(&q, replication);

    for (long left = options->budget; ok && left > 0 && q.served < CUSTOMERS; left--) {
        serve(&q);
        int due = left == 1 || q.served == CUSTOMERS || q.served % CHECKPOINT_EVERY == 0;
        if (options->folder && due) ok = checkpoint(&q, path);
    }
    simrng_free(q.g);
    if (!ok) return FAILED;
    if (q.served < CUSTOMERS) return STOPPED;
    *mean_wait = q.total_wait / CUSTOMERS;
    return FINISHED;
}

int read_options(int argc, char **argv, struct options *options) {
    char *end = NULL;
    options->folder = argc > 1 ? argv[1] : NULL;
    options->budget = argc > 2 ? strtol(argv[2], &end, 10) : CUSTOMERS;
    if (argc > 3 || options->budget < 1 || (end && *end)) return complain("usage", "[FOLDER [BUDGET]], with BUDGET above 0");
    if (!options->folder) return 1;
    if (strlen(options->folder) > PATH_SIZE - 32) return complain("FOLDER", "the name is too long");
    return mkdir(options->folder, 0777) == 0 || errno == EEXIST || complain(options->folder, strerror(errno));
}

/* One worker adds the results up, in order: a parallel reduction would round differently each time. */
void conclude(enum outcome outcome, const double mean_waits[REPLICATIONS]) {
    if (outcome == STOPPED) fputs("stopped; run again to carry on\n", stderr);
    if (outcome != FINISHED) return;
    double sum = 0, squares = 0;
    for (int r = 0; r < REPLICATIONS; r++) {
        printf("replication %d: mean wait %.6f\n", r, mean_waits[r]);
        sum += mean_waits[r];
    }
    double mean = sum / REPLICATIONS;
    for (int r = 0; r < REPLICATIONS; r++) squares += (mean_waits[r] - mean) * (mean_waits[r] - mean);
    printf("mean %.17g, standard error %.3f\n", mean, sqrt(squares / (REPLICATIONS - 1) / REPLICATIONS));
}
