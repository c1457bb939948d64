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
static int whole[N];
static simrng_gen *g;
static RngStream stream;
static double textbook_state[6] = {12345, 12345, 12345, 12345, 12345, 12345};
static const char *filter = "";

#define EACH(name, array, call) \
    static void name(void) { \
        for (int i = 0; i < N; i++) array[i] = call; \
    }

static void fill_u01(void) { simrng_fill_u01(g, out, N); }
static void fill_normal(void) { simrng_fill_normal(g, out, N, 0, 1); }
static void fill_exponential(void) { simrng_fill_exponential(g, out, N, 1); }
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
    time_pair(ours, theirs, ours == jump ? 1 : N, best);
    printf("| %-28s | %-30s | %7.2f | %8.2f | %5.1f |\n", what, peer, best[0], best[1], best[1] / best[0]);
    simrng_free(g);
}

#ifdef WITH_MKL
static VSLStreamStatePtr mkl;

static void mkl_u01(void) { vdRngUniform(VSL_RNG_METHOD_UNIFORM_STD, mkl, N, out, 0, 1); }
static void mkl_normal(void) { vdRngGaussian(VSL_RNG_METHOD_GAUSSIAN_ICDF, mkl, N, out, 0, 1); }
static void mkl_exponential(void) { vdRngExponential(VSL_RNG_METHOD_EXPONENTIAL_ICDF, mkl, N, out, 0, 1); }
static void mkl_jump(void) { vslSkipAheadStream(mkl, JUMP); }

static void race_mkl(const char *what, const char *spec, work ours, const char *peer, int engine, work theirs) {
    if (vslNewStream(&mkl, engine, 1) != VSL_STATUS_OK) exit(1);
    race(what, spec, ours, peer, theirs);
    vslDeleteStream(&mkl);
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

    printf("| %-28s | %-30s | ns, ours | ns, peer | Ratio |\n|---|---|--:|--:|--:|\n", simrng_simd(), "Peer");
#ifdef WITH_MKL
    race_mkl("fill, MRG32k3a", "", fill_u01, "oneMKL MRG32K3A", VSL_BRNG_MRG32K3A, mkl_u01);
    race_mkl("fill, Lehmer", "lehmer", fill_u01, "oneMKL MCG31", VSL_BRNG_MCG31, mkl_u01);
    race_mkl("fill, Mersenne Twister", twister, fill_u01, "oneMKL MT19937", VSL_BRNG_MT19937, mkl_u01);
    race_mkl("fill, nag", "nag", fill_u01, "oneMKL MCG59", VSL_BRNG_MCG59, mkl_u01);
    race_mkl("fill, normal, MRG32k3a", "", fill_normal, "oneMKL ICDF", VSL_BRNG_MRG32K3A, mkl_normal);
    race_mkl("fill, normal, Twister", twister, fill_normal, "oneMKL ICDF", VSL_BRNG_MT19937, mkl_normal);
    race_mkl("fill, exponential, MRG32k3a", "", fill_exponential, "oneMKL ICDF", VSL_BRNG_MRG32K3A, mkl_exponential);
    race_mkl("fill, exponential, Twister", twister, fill_exponential, "oneMKL ICDF", VSL_BRNG_MT19937, mkl_exponential);
    race_mkl("jump of 1.2e18, MRG32k3a", "", jump, "oneMKL skip-ahead", VSL_BRNG_MRG32K3A, mkl_jump);
#endif
    race("Random()", "", each_random, "textbook: Schrage", each_schrage);
    race("RngStream_RandU01", "", each_rngstream, "textbook: MRG32k3a", each_textbook);
    race("simrng_u01", "", each_u01, "textbook: MRG32k3a", each_textbook);
    race("rand()", "", each_replaced_rand, "glibc rand", each_libc_rand);
    race("fill, Lehmer", "minstd_rand", fill_u01, "libstdc++ minstd_rand", std_minstd);
    race("fill, Mersenne Twister", twister, fill_u01, "libstdc++ mt19937", std_twister);
    race("fill, normal, MRG32k3a", "", fill_normal, "libstdc++ normal_distribution", std_normal);
#ifdef WITH_GSL
    race_gsl("simrng_u01", "", each_u01, "GSL cmrg", gsl_rng_cmrg, gsl_u01);
    race_gsl("simrng_u01, Lehmer", "minstd_rand0", each_u01, "GSL minstd", gsl_rng_minstd, gsl_u01);
    race_gsl("simrng_u01, Twister", twister, each_u01, "GSL mt19937", gsl_rng_mt19937, gsl_u01);
    race_gsl("simrng_u01, taus88", "taus88", each_u01, "GSL taus2", gsl_rng_taus2, gsl_u01);
    race_gsl("simrng_normal", "", each_normal, "GSL ziggurat on mt19937", gsl_rng_mt19937, gsl_normal);
    race_gsl("simrng_exponential", "", each_exponential, "GSL exponential on mt19937", gsl_rng_mt19937, gsl_exponential);
#else
    (void) each_normal, (void) each_exponential;
#endif
    (void) fill_exponential;
    return 0;
}
