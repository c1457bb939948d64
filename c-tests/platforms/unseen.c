/* Draws from simrng, and also from rand and from a ran1 that it may hold itself. */

#define _DEFAULT_SOURCE

#include <rngs.h>
#include <stdlib.h>

#ifdef OWN_RAN1
float ran1(long *idum) { return (float) *idum; }
#else
float ran1(long *idum);
#endif

int main(void) {
    long idum = -1;
    double sum = 0;
    PlantSeeds(5);
    for (int i = 0; i < 100; i++) sum += Random() + rand() + ran1(&idum);
#ifdef SEED_RANDOM
    srandom(9);
#endif
#ifdef PARENT
    if (sum == 0) return system("model");
#endif
    return sum == 0;
}
