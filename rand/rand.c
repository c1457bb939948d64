/* libsimrng_rand: libc's names. The state is in libsimrng, so that one report covers everything. */

#define _DEFAULT_SOURCE

#include <stdlib.h>

#include "simrng.h"

/* Weak, so that a program with its own random or srand still links against the archive. */
#define REPLACES __attribute__((weak))

REPLACES int rand(void) { return simrng_rand(); }

REPLACES void srand(unsigned seed) { simrng_srand(seed); }

REPLACES long random(void) { return simrng_random(); }

REPLACES void srandom(unsigned seed) { simrng_srand(seed); }

REPLACES char *initstate(unsigned seed, char *array, size_t size) { return simrng_initstate(seed, array, size); }

REPLACES char *setstate(char *array) { return simrng_setstate(array); }

/* A mistyped SIMRNG_RAND should stop the program now, not hours later at its first draw. */
__attribute__((constructor)) static void check_setting(void) { simrng_rand_max(); }
