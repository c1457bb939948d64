/* Loads and unloads the library, whose path is the argument, while a thread that has used it lives on. */

#define _DEFAULT_SOURCE

#include <dlfcn.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

static const char *path;

static void *use_and_unload(void *result) {
    void *library = dlopen(path, RTLD_NOW), *(*make)(const char *);
    double (*draw)(void);
    CHECK(library != NULL);
    *(void **) &make = dlsym(library, "simrng_new");
    *(void **) &draw = dlsym(library, "Random");
    CHECK(make("no such generator") == NULL);
    *(double *) result = draw();
    CHECK(dlclose(library) == 0);
    return NULL;
}

int main(int argc, char **argv) {
    const double expected[3] = {0.05380315429242475, 0.13206084963495882, 0.70927272909752681};
    int status;
    CHECK(argc == 2);
    path = argv[1];
    /* The state is one per process, so the sequence carries on from one loading to the next. */
    for (int round = 0; round < 3; round++) {
        pthread_t thread;
        double u = 0;
        CHECK(pthread_create(&thread, NULL, use_and_unload, &u) == 0 && pthread_join(thread, NULL) == 0);
        CHECK(u == expected[round]);
    }
    if (fork() == 0) _exit(0);
    CHECK(wait(&status) > 0 && status == 0);
    return 0;
}
