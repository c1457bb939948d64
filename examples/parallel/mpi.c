/*
 * The study on MPI ranks. They need no messages to agree on streams. To restart on other nodes or
 * with another number of ranks, keep FOLDER on a file system that all of them see.
 *
 *     mpicc mpi.c study.c $(pkg-config --cflags --libs simrng) -lm -o study
 *     mpirun -n 7 ./study [FOLDER [BUDGET]]
 */

#include <mpi.h>
#include <stdio.h>

#include "study.h"

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    if (rank == 0) fprintf(stderr, "workers: %d\n", ranks);

    struct options options;
    double mine[REPLICATIONS] = {0}, mean_waits[REPLICATIONS];
    int worst = read_options(argc, argv, &options) ? FINISHED : FAILED;
    for (int r = rank; r < REPLICATIONS && worst != FAILED; r += ranks) {
        int outcome = replicate(r, &options, &mine[r]);
        if (outcome > worst) worst = outcome;
    }

    /* Each sum has one term that is not 0, so it is exact in any order. */
    MPI_Reduce(mine, mean_waits, REPLICATIONS, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
    MPI_Allreduce(MPI_IN_PLACE, &worst, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
    if (rank == 0) conclude(worst, mean_waits);
    /* The launcher may end every rank as soon as one exits with a code other than 0. */
    fflush(stdout);
    MPI_Finalize();
    return worst;
}
