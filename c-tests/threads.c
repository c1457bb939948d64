/* Threads and forks at once. The argument is the number of draws for each thread. */

#define _DEFAULT_SOURCE

#include <pthread.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "RngStream.h"
#include "check.h"
#include "simrng.h"

enum { THREADS = 4, STREAMS = 50, ALONE = 1000, FORKS = 20 };

static int draws, *values, starts[THREADS * STREAMS];

static void *work(void *argument) {
    int thread = *(int *) argument;
    char name[8] = {'?', (char) ('0' + thread)};
    simrng_gen *g = simrng_new("");
    CHECK(simrng_new(name) == NULL && simrng_select(g, (uint64_t) thread, 0) == SIMRNG_OK);
    for (int i = 0; i < draws; i++) {
        values[ALONE + thread * draws + i] = simrng_rand();
        CHECK(simrng_u01(g) > 0);
        if (i < STREAMS) {
            RngStream stream = RngStream_CreateStream(name);
            starts[thread * STREAMS + i] = (int) (RngStream_RandU01(stream) * 2147483648.0);
            RngStream_DeleteStream(&stream);
        }
    }
    CHECK(strstr(simrng_last_error(), name) != NULL);
    simrng_free(g);
    return NULL;
}

/* A child must find no lock held by a thread that it does not have. */
static void fork_and_draw(void) {
    int status;
    if (fork() == 0) {
        RngStream stream;
        alarm(60);
        stream = RngStream_CreateStream("child");
        simrng_srand(1);
        /* Not by exit, at which a leak checker would count the memory of the threads left behind. */
        if (simrng_rand() == values[0] && RngStream_RandU01(stream) > 0) execlp("true", "true", (char *) NULL);
        _exit(1);
    }
    CHECK(wait(&status) > 0 && status == 0);
}

static int compare(const void *a, const void *b) {
    int first = *(const int *) a, second = *(const int *) b;
    return (first > second) - (first < second);
}

static void check_same_values(int *found, int *expected, size_t count) {
    qsort(found, count, sizeof *found, compare), qsort(expected, count, sizeof *expected, compare);
    CHECK(memcmp(found, expected, count * sizeof *found) == 0);
}

int main(int argc, char **argv) {
    pthread_t threads[THREADS];
    int numbers[THREADS], total, *expected;
    simrng_gen *g = simrng_new("");
    CHECK(argc == 2 && (draws = atoi(argv[1])) >= STREAMS);
    total = ALONE + THREADS * draws;
    values = malloc((size_t) total * sizeof *values), expected = malloc((size_t) total * sizeof *expected);

    for (int i = 0; i < ALONE; i++) values[i] = simrng_rand();
    for (int i = 0; i < THREADS; i++) {
        numbers[i] = i;
        CHECK(pthread_create(&threads[i], NULL, work, &numbers[i]) == 0);
    }
    for (int i = 0; i < FORKS; i++) fork_and_draw();
    for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);

    /* Each value of rand, and each stream, was handed out once. */
    simrng_select(g, 1, 0);
    for (int i = 0; i < total; i++) expected[i] = (int) (simrng_u01(g) * 2147483648.0);
    check_same_values(values, expected, (size_t) total);
    for (int i = 0; i < THREADS * STREAMS; i++) {
        simrng_select(g, (uint64_t) i, 0);
        expected[i] = (int) (simrng_u01(g) * 2147483648.0);
    }
    check_same_values(starts, expected, THREADS * STREAMS);
    free(values), free(expected), simrng_free(g);
    return 0;
}
