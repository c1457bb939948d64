/* A replication study of an M/M/1 queue that can stop and carry on. It knows nothing of workers. */

#ifndef STUDY_H
#define STUDY_H

enum { REPLICATIONS = 20, CUSTOMERS = 20000 };

/* In order of precedence, so that the largest describes a whole run. They are the exit codes too. */
enum outcome { FINISHED = 0, STOPPED = 3, FAILED = 4 };

struct options {
    /* Where checkpoints are kept, or NULL for none. */
    const char *folder;
    /* How many customers each replication may serve in this run: a batch job's time limit, in small. */
    long budget;
};

/* Reads [FOLDER [BUDGET]], and makes the folder. Returns 0 after a message if it cannot. */
int read_options(int argc, char **argv, struct options *options);

/* Runs a replication from its checkpoint, if it has one. *mean_wait is set if it finishes. */
enum outcome replicate(int replication, const struct options *options, double *mean_wait);

/* Prints the results, or why there are none. */
void conclude(enum outcome outcome, const double mean_waits[REPLICATIONS]);

#endif
