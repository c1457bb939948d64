/* Every call, for each spec, runs on a stack of 16 KB: on x86, the smallest that glibc gives a thread. */

#define _DEFAULT_SOURCE

#include <limits.h>
#include <pthread.h>

#include "check.h"
#include "simrng.h"

enum { LONGEST = 1 << 19 };
static double doubles[LONGEST];
static uint64_t words[5000];
static int64_t integers[5000];
static float floats[5000];
static char text[1 << 17];

static void draw(simrng_gen *g) {
    static const size_t lengths[] = {3, 100, 250, 5000};
    for (int i = 0; i < 600; i++) {
        simrng_normal(g, 0, 1);
        simrng_exponential(g, 1e-310);
        simrng_uniform(g, 0, 1);
        simrng_u01(g);
        simrng_u01f(g);
        simrng_int(g, 1, 6);
        simrng_bits32(g);
        simrng_bits64(g);
        simrng_raw(g);
    }
    for (int i = 0; i < 4; i++) {
        const size_t n = lengths[i];
        CHECK(simrng_fill_raw(g, words, n) == SIMRNG_OK);
        CHECK(simrng_fill_u01(g, doubles, n) == SIMRNG_OK);
        CHECK(simrng_fill_u01f(g, floats, n) == SIMRNG_OK);
        CHECK(simrng_fill_int(g, integers, n, 1, 6) == SIMRNG_OK);
        CHECK(simrng_fill_uniform(g, doubles, n, 0, 1) == SIMRNG_OK);
        CHECK(simrng_fill_exponential(g, doubles, n, 1) == SIMRNG_OK);
        CHECK(simrng_fill_normal(g, doubles, n, 0, 1) == SIMRNG_OK);
    }
    for (int i = 0; i < 200; i++) simrng_raw(g);
}

static void draw_distributions(simrng_gen *g) {
    static const char *specs[] = {"beta:0.01,2", "lognormal", "hypergeometric:1e9,1e9,1e9", "discrete:weights=1/2", "int:1,6"};
    for (int i = 0; i < 5; i++) {
        simrng_dist *d = simrng_dist_new(specs[i]);
        CHECK(simrng_fill(g, d, doubles, 5000) == SIMRNG_OK && simrng_quantile(d, 1e-30) >= 0);
        simrng_dist_free(d);
    }
    CHECK(simrng_poisson(g, 1e9) >= 0 && simrng_binomial(g, 50, 0.3) >= 0 && simrng_gamma(g, 2, 1) >= 0);
}

static void *work(void *spec) {
    /* The program's own frames. */
    volatile char own[1024];
    own[0] = own[1023] = 1;

    CHECK(!simrng_new("no such generator:seed=2^3"));
    simrng_gen *g = simrng_new(spec);
    CHECK(g);
    draw_distributions(g);
    draw(g);
    CHECK(simrng_save(g, text, sizeof text) < sizeof text);
    simrng_gen *loaded = simrng_load(text), *copy = simrng_clone(g);
    CHECK(loaded && copy && simrng_raw(loaded) == simrng_raw(copy));
    CHECK(simrng_set_state(copy, words, simrng_get_state(g, words, 5000)) == SIMRNG_OK);
    CHECK(simrng_spec(g, text, sizeof text) > 0);

    /* Some generators refuse some of these, which takes stack too. */
    simrng_set_threads(g, 0);
    simrng_set_threads(g, 2);
    CHECK(simrng_fill_normal(g, doubles, LONGEST, 0, 1) == SIMRNG_OK);
    simrng_seed(g, 3);
    simrng_select(g, 1, 1);
    simrng_next_substream(g);
    simrng_reset_substream(g);
    simrng_reset_stream(g);
    simrng_select_name(g, "arrivals");
    simrng_advance(g, -100);
    simrng_advance_pow2(g, 1, 1100);
    simrng_set_antithetic(g, 1);
    draw(g);
    simrng_free(g);
    simrng_free(loaded);
    simrng_free(copy);
    return own[0] ? spec : NULL;
}

int main(int argc, char **argv) {
    pthread_attr_t smallest;
    const size_t size = PTHREAD_STACK_MIN > 16384 ? PTHREAD_STACK_MIN : 16384;
    CHECK(pthread_attr_init(&smallest) == 0 && pthread_attr_setstacksize(&smallest, size) == 0);
    for (int i = 1; i < argc; i++) {
        pthread_t thread;
        void *result;
        fprintf(stderr, "%s\n", argv[i]);
        CHECK(pthread_create(&thread, &smallest, work, argv[i]) == 0);
        CHECK(pthread_join(thread, &result) == 0 && result == argv[i]);
    }
    return 0;
}
