/* An old model's own Random, Uniform and random, beside the library. */

#include "check.h"
#include "rngs.h"
#include "simrng.h"

#define DEFAULT 7
#define MODULUS 11

double Random(void) { return 0.25; }
double Uniform(double a, double b) { return a + (b - a) * Random(); }
long random(void) { return DEFAULT * MODULUS; }

int main(void) {
    long x;
    simrng_gen *g = simrng_new("lehmer:seed=1");
    PlantSeeds(1);
    SelectStream(1);
    GetSeed(&x);
    CHECK(x == 22925 && Uniform(0, 8) == 2 && random() == 77 && simrng_raw(g) == 48271);
    /* It goes to the library's own generator, not to this one. */
    TestRandom();
    printf("%d\n", rand());
    simrng_free(g);
    return 0;
}
