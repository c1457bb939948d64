/*
 * simrng_rand.h for a program that came from a compiler whose RAND_MAX is 32767:
 *
 *     cc -include simrng_rand15.h model.c -lsimrng
 *     SIMRNG_RAND=msvc ./a.out
 *
 * With a 31-bit generator, rand gives the top 15 bits.
 * This includes <stdlib.h>, so give feature-test macros such as _GNU_SOURCE with -D.
 */

#ifndef SIMRNG_RAND15_H
#define SIMRNG_RAND15_H

#ifdef SIMRNG_RAND_H
#error "include simrng_rand15.h in place of simrng_rand.h, not after it"
#endif

#include "simrng_rand.h"

#include <stdlib.h>

#undef RAND_MAX
#define RAND_MAX 32767

#endif
