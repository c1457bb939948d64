/* Fills of every length against single calls, then threads, then a million handles. */

#define _GNU_SOURCE

#include <string.h>
#include <sys/resource.h>

#include "timing.h"

enum { LONGEST = 100000000, HANDLES = 1000000, MOST_SINGLES = 1000000 };

static double *out;
static size_t length;
static simrng_gen *g, *other;

static void fill(void) { simrng_fill_u01(g, out, length); }
static void fill_other(void) { simrng_fill_u01(other, out, length); }
static void fill_normal(void) { simrng_fill_normal(g, out, length, 0, 1); }

/* Past a million calls the cost of one does not change, so a million stand for the rest. */
static size_t singles_timed(void) { return length < MOST_SINGLES ? length : MOST_SINGLES; }

static void singles(void) {
    for (size_t i = 0, n = singles_timed(); i < n; i++) out[i] = simrng_u01(other);
}

static void single_normals(void) {
    for (size_t i = 0, n = singles_timed(); i < n; i++) out[i] = simrng_normal(other, 0, 1);
}

static void clear(void) { memset(out, 0, length * sizeof *out); }

static const size_t LENGTHS[] = {16, 100, 1000, 20000, 1000000, LONGEST};
enum { COLUMNS = sizeof LENGTHS / sizeof *LENGTHS };

static void row(const char *label, const char *spec, work bulk, work singly) {
    g = must_make(spec), other = must_make(spec);
    printf("| %-20s |", label);
    for (int column = 0; column < COLUMNS; column++) {
        double best[2];
        length = LENGTHS[column];
        time_pair(bulk, singly, 1, best);
        printf(" %5.2f (%4.1f) |", best[0] / length, best[1] / singles_timed() / (best[0] / length));
    }
    printf("\n");
    simrng_free(g), simrng_free(other);
}

static void handles(void) {
    simrng_gen **all = malloc(HANDLES * sizeof *all);
    struct rusage usage;
    double start = seconds();
    for (int i = 0; i < HANDLES; i++) {
        all[i] = must_make("mrg32k3a");
        simrng_select(all[i], (uint64_t) i, 0);
        simrng_u01(all[i]);
    }
    double time = seconds() - start;
    getrusage(RUSAGE_SELF, &usage);
    printf("A million handles, each on its own stream: %.2f s, %.0f MB.\n\n", time, usage.ru_maxrss * 1024e-6);
    for (int i = 0; i < HANDLES; i++) simrng_free(all[i]);
    free(all);
}

int main(int argc, char **argv) {
    static const char *const SPECS[][2] = {
        {"mrg32k3a", ""}, {"lehmer", "lehmer"}, {"mt19937", "mt19937"}, {"msvc", "msvc"}, {"knuth64", "knuth64"},
        {"lcg, m = 10^9 + 7", "lcg:a=40692,c=1,m=10^9+7"}, {"lehmer, m = 2^63 - 25", "lehmer:a=3^39,m=2^63-25"},
        {"ecuyer1988", "ecuyer1988"}, {"taus88", "taus88"}, {"glibc", "glibc"}, {"mwc", "mwc"},
    };
    const char *filter = argc > 1 ? argv[1] : "";
    double best[2];

    handles();
    out = malloc(LONGEST * sizeof *out);
    if (!out) return 1;
    printf("Nanoseconds a value in a fill, and in brackets its speed over single calls:\n\n| %-20s |", simrng_simd());
    for (int column = 0; column < COLUMNS; column++) printf(" %12zu |", LENGTHS[column]);
    printf("\n|---|--:|--:|--:|--:|--:|--:|\n");
    for (size_t i = 0; i < sizeof SPECS / sizeof *SPECS; i++) {
        if (strstr(SPECS[i][0], filter)) row(SPECS[i][0], SPECS[i][1], fill, singles);
    }
    if (strstr("normal", filter)) row("normal", "", fill_normal, single_normals);

    length = LONGEST;
    g = must_make("lehmer");
    time_pair(fill, clear, LONGEST, best);
    printf("\n10^8 doubles: lehmer takes %.2f ns a value, and memset %.2f.\n", best[0], best[1]);
    simrng_free(g);
    g = must_make(""), other = must_make("");
    simrng_set_threads(g, 0);
    time_pair(fill, fill_other, LONGEST, best);
    printf("10^8 doubles: mrg32k3a on all processors is %.1f times as fast as on one.\n", best[1] / best[0]);
    return 0;
}
