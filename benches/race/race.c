/* simrng against its peers, all called through shared libraries. Prints a Markdown table.
   An argument keeps only the rows whose work or peer contains it. */

#define _GNU_SOURCE

#include <dlfcn.h>
#include <string.h>

#include "RngStream.h"
#include "peers.h"
#include "rngs.h"
#include "timing.h"

#ifdef WITH_MKL
#include <mkl_vsl.h>
#endif
#ifdef WITH_GSL
#include <gsl/gsl_randist.h>
#endif

enum { N = 20000 };
static const long long JUMP = 1234567890123456789;

static _Alignas(64) double out[N];
static _Alignas(64) float floats[N];
static _Alignas(64) int64_t wide[N];
static _Alignas(64) int whole[N];
static simrng_gen *g;
static RngStream stream;
static double textbook_state[6] = {12345, 12345, 12345, 12345, 12345, 12345};
static const char *filter = "";
/* Fills of uniforms are made in pieces of this length. */
static int piece = N;
static uint64_t seed;

#define EACH(name, array, call) \
    static void name(void) { \
        for (int i = 0; i < N; i++) array[i] = call; \
    }

static void fill_u01(void) {
    for (int at = 0; at < N; at += piece) simrng_fill_u01(g, out + at, (size_t) piece);
}

static void fill_normal(void) { simrng_fill_normal(g, out, N, 0, 1); }
static void fill_exponential(void) { simrng_fill_exponential(g, out, N, 1); }
static void fill_floats(void) { simrng_fill_u01f(g, floats, N); }
static void fill_dice(void) { simrng_fill_int(g, wide, N, 1, 6); }
static void select_alone(void) { simrng_select(g, 3, 0); }
static void seed_and_select(void) { simrng_seed(g, ++seed % 1000000 + 1), select_alone(); }
static void jump(void) { simrng_advance(g, JUMP); }
EACH(each_u01, out, simrng_u01(g))
EACH(each_normal, out, simrng_normal(g, 0, 1))
EACH(each_exponential, out, simrng_exponential(g, 1))
EACH(each_random, out, Random())
EACH(each_rngstream, out, RngStream_RandU01(stream))
EACH(each_schrage, out, schrage_random())
EACH(each_textbook, out, textbook_mrg32k3a(textbook_state))

/* glibc's rand, and the one in libsimrng_rand, which would hide it if it were linked. */
static int (*replaced_rand)(void), (*libc_rand)(void) = rand;
EACH(each_replaced_rand, whole, replaced_rand())
EACH(each_libc_rand, whole, libc_rand())

static void std_minstd(void) { std_fill_minstd(out, N); }
static void std_twister(void) { std_fill_mt19937(out, N); }
static void std_normal(void) { std_fill_normal(out, N); }

static void race(const char *what, const char *spec, work ours, const char *peer, work theirs) {
    double best[2];
    if (!strstr(what, filter) && !strstr(peer, filter)) return;
    g = must_make(spec);
    time_pair(ours, theirs, ours == jump || ours == seed_and_select ? 1 : N, best);
    printf("| %-32s | %-30s | %7.2f | %8.2f | %5.2f |\n", what, peer, best[0], best[1], best[1] / best[0]);
    simrng_free(g);
}

/* Draws in a scattered order from many handles, and from as many RngStreams. */
static simrng_gen **handles;
static RngStream *streams;
static uint64_t handle_count, order;

static size_t any_handle(void) {
    order = order * 6364136223846793005u + 1442695040888963407u;
    return (size_t) ((order >> 32) * handle_count >> 32);
}

EACH(each_of_handles, out, simrng_u01(handles[any_handle()]))
EACH(each_of_streams, out, RngStream_RandU01(streams[any_handle()]))

static void race_handles(const char *what, size_t count) {
    if (!strstr(what, filter)) return;
    handles = malloc(count * sizeof *handles), streams = malloc(count * sizeof *streams);
    if (!handles || !streams) exit(1);
    handle_count = count;
    for (size_t i = 0; i < count; i++) simrng_select(handles[i] = must_make(""), i, 0);
    for (size_t i = 0; i < count; i++) streams[i] = RngStream_CreateStream("");
    /* Until each handle is well past its first draws. */
    for (size_t drawn = 0; drawn < 400 * count; drawn += N) each_of_handles();
    race(what, "", each_of_handles, "our RngStream_RandU01", each_of_streams);
    for (size_t i = 0; i < count; i++) simrng_free(handles[i]), RngStream_DeleteStream(&streams[i]);
    free(handles), free(streams);
}

#ifdef WITH_MKL
/* oneMKL 2023 asks this before it loads the kernels that it has tuned for AVX2 and AVX-512. */
int mkl_serv_intel_cpu_true(void) { return 1; }

/* A race against the generic kernels would flatter us, so the table says which ones ran. */
static void name_mkl_kernels(void) {
    char line[4096], *name = NULL;
    FILE *maps = fopen("/proc/self/maps", "r");
    while (maps && !name && fgets(line, sizeof line, maps)) name = strstr(line, "libmkl_vml_");
    if (name) printf("\noneMKL ran the kernels of %s", name);
    if (maps) fclose(maps);
}

static VSLStreamStatePtr mkl;

static void mkl_u01(void) {
    for (int at = 0; at < N; at += piece) vdRngUniform(VSL_RNG_METHOD_UNIFORM_STD, mkl, piece, out + at, 0, 1);
}

static void mkl_normal(void) { vdRngGaussian(VSL_RNG_METHOD_GAUSSIAN_ICDF, mkl, N, out, 0, 1); }
static void mkl_exponential(void) { vdRngExponential(VSL_RNG_METHOD_EXPONENTIAL_ICDF, mkl, N, out, 0, 1); }
static void mkl_floats(void) { vsRngUniform(VSL_RNG_METHOD_UNIFORM_STD, mkl, N, floats, 0, 1); }
static void mkl_dice(void) { viRngUniform(VSL_RNG_METHOD_UNIFORM_STD, mkl, N, whole, 1, 7); }
static void mkl_jump(void) { vslSkipAheadStream(mkl, JUMP); }

static void race_mkl(const char *what, const char *spec, work ours, const char *peer, int engine, work theirs) {
    if (vslNewStream(&mkl, engine, 1) != VSL_STATUS_OK) exit(1);
    race(what, spec, ours, peer, theirs);
    vslDeleteStream(&mkl);
}

static void race_mkl_uniforms(const char *twister) {
    const struct {
        const char *name, *spec, *peer;
        int engine;
    } shared[] = {
        {"MRG32k3a", "", "oneMKL MRG32K3A", VSL_BRNG_MRG32K3A},
        {"Lehmer", "lehmer", "oneMKL MCG31", VSL_BRNG_MCG31},
        {"Twister", twister, "oneMKL MT19937", VSL_BRNG_MT19937},
        {"Twister, 53 bits", "mt19937", "oneMKL MT19937", VSL_BRNG_MT19937},
        {"nag", "nag", "oneMKL MCG59", VSL_BRNG_MCG59},
        {"Philox", "philox4x32", "oneMKL PHILOX4X32X10", VSL_BRNG_PHILOX4X32X10},
    };
    const int lengths[] = {100, 1000, N};
    for (size_t i = 0; i < sizeof shared / sizeof *shared; i++) {
        for (size_t k = 0; k < sizeof lengths / sizeof *lengths; k++) {
            char what[64];
            snprintf(what, sizeof what, "fill of %d, %s", piece = lengths[k], shared[i].name);
            race_mkl(what, shared[i].spec, fill_u01, shared[i].peer, shared[i].engine, mkl_u01);
        }
    }
}
#endif

#ifdef WITH_GSL
static gsl_rng *gsl;

EACH(gsl_u01, out, gsl_rng_uniform(gsl))
EACH(gsl_normal, out, gsl_ran_gaussian_ziggurat(gsl, 1))
EACH(gsl_exponential, out, gsl_ran_exponential(gsl, 1))

static void race_gsl(const char *what, const char *spec, work ours, const char *peer, const gsl_rng_type *engine,
                     work theirs) {
    gsl = gsl_rng_alloc(engine);
    race(what, spec, ours, peer, theirs);
    gsl_rng_free(gsl);
}
#endif

int main(int argc, char **argv) {
    const char *twister = "mt19937:scale=mid";
    void *replacement = dlopen("libsimrng_rand.so.1", RTLD_NOW | RTLD_LOCAL);
    if (!replacement) return fprintf(stderr, "%s\n", dlerror()), 1;
    *(void **) &replaced_rand = dlsym(replacement, "rand");
    stream = RngStream_CreateStream("race");
    if (argc > 1) filter = argv[1];

    printf("| %-32s | %-30s | ns, ours | ns, peer | Ratio |\n|---|---|--:|--:|--:|\n", simrng_simd(), "Peer");
#ifdef WITH_MKL
    race_mkl_uniforms(twister);
    race_mkl("fill, normal, MRG32k3a", "", fill_normal, "oneMKL ICDF", VSL_BRNG_MRG32K3A, mkl_normal);
    race_mkl("fill, normal, Twister", twister, fill_normal, "oneMKL ICDF", VSL_BRNG_MT19937, mkl_normal);
    race_mkl("fill, exponential, MRG32k3a", "", fill_exponential, "oneMKL ICDF", VSL_BRNG_MRG32K3A, mkl_exponential);
    race_mkl("fill, exponential, Twister", twister, fill_exponential, "oneMKL ICDF", VSL_BRNG_MT19937, mkl_exponential);
    race_mkl("fill, integers, MRG32k3a", "", fill_dice, "oneMKL MRG32K3A", VSL_BRNG_MRG32K3A, mkl_dice);
    race_mkl("fill, integers, Twister", twister, fill_dice, "oneMKL MT19937", VSL_BRNG_MT19937, mkl_dice);
    race_mkl("fill, floats, MRG32k3a", "", fill_floats, "oneMKL MRG32K3A", VSL_BRNG_MRG32K3A, mkl_floats);
    race_mkl("fill, floats, Twister", twister, fill_floats, "oneMKL MT19937", VSL_BRNG_MT19937, mkl_floats);
    race_mkl("jump of 1.2e18, MRG32k3a", "", jump, "oneMKL skip-ahead", VSL_BRNG_MRG32K3A, mkl_jump);
#endif
    race("Random()", "", each_random, "textbook: Schrage", each_schrage);
    race("RngStream_RandU01", "", each_rngstream, "textbook: MRG32k3a", each_textbook);
    race("simrng_u01", "", each_u01, "textbook: MRG32k3a", each_textbook);
    race_handles("simrng_u01, 500 handles", 500);
    race_handles("simrng_u01, 5,000 handles", 5000);
    race_handles("simrng_u01, 200,000 handles", 200000);
    race("seed and select, Lehmer", "lehmer", seed_and_select, "our select alone", select_alone);
    race("rand()", "", each_replaced_rand, "glibc rand", each_libc_rand);
    race("fill, Lehmer", "minstd_rand", fill_u01, "libstdc++ minstd_rand", std_minstd);
    race("fill, Mersenne Twister", twister, fill_u01, "libstdc++ mt19937", std_twister);
    race("fill, normal, MRG32k3a", "", fill_normal, "libstdc++ normal_distribution", std_normal);
#ifdef WITH_GSL
    race_gsl("simrng_u01", "", each_u01, "GSL cmrg", gsl_rng_cmrg, gsl_u01);
    const struct {
        const char *spec;
        const gsl_rng_type *engine;
    } shared[] = {
        {"minstd_rand0", gsl_rng_minstd}, {"mt19937:scale=ratio", gsl_rng_mt19937}, {"taus88", gsl_rng_taus2},
        {"ran0", gsl_rng_ran0}, {"ran1", gsl_rng_ran1}, {"ran2", gsl_rng_ran2}, {"ran3", gsl_rng_ran3},
        {"ranmar", gsl_rng_ranmar}, {"ranlux", gsl_rng_ranlux}, {"r250", gsl_rng_r250}, {"vax", gsl_rng_vax},
        {"randu", gsl_rng_randu}, {"drand48", gsl_rng_rand48}, {"glibc", gsl_rng_random_glibc2},
        {"lcg:a=1103515245,c=12345,m=2^31", gsl_rng_rand}, {"lehmer:a=40692,m=2^31-249", gsl_rng_lecuyer21},
        {"clcg:a=48271/40692,m=2^31-1/2^31-249", gsl_rng_fishman2x},
        {"mrg:m=2^31-1,a=107374182/0/0/0/104480", gsl_rng_mrg},
    };
    for (size_t i = 0; i < sizeof shared / sizeof *shared; i++) {
        char what[64], peer[64];
        snprintf(what, sizeof what, "simrng_u01, %.*s", (int) strcspn(shared[i].spec, ":"), shared[i].spec);
        snprintf(peer, sizeof peer, "GSL %s", shared[i].engine->name);
        race_gsl(what, shared[i].spec, each_u01, peer, shared[i].engine, gsl_u01);
    }
    race_gsl("simrng_normal", "", each_normal, "GSL ziggurat on mt19937", gsl_rng_mt19937, gsl_normal);
    race_gsl("simrng_exponential", "", each_exponential, "GSL exponential on mt19937", gsl_rng_mt19937, gsl_exponential);
#else
    (void) each_normal, (void) each_exponential;
#endif
#ifdef WITH_MKL
    name_mkl_kernels();
#else
    (void) fill_exponential, (void) fill_floats, (void) fill_dice;
#endif
    return 0;
}
