/* The older RngStream.h signatures, and callers that write the struct's fields themselves. */

#define SIMRNG_RNGSTREAM_DELETE_BY_VALUE
#define SIMRNG_RNGSTREAM_LONG_RANDINT

#include <limits.h>

#include "RngStream.h"
#include "check.h"

static const long long M1 = 4294967087, M2 = 4294944443;

static long long residue(long long x, long long m) { return (x % m + m) % m; }

/* One draw from a state written by hand must be the recurrence worked in integers. */
static void check_step(RngStream g, const long long s[6]) {
    long long x = residue(1403580 * s[1] - 810728 * s[0], M1), y = residue(527612 * s[5] - 1370589 * s[3], M2);
    volatile double u = (double) (x > y ? x - y : x - y + M1) * 2.328306549295727688e-10;
    for (int i = 0; i < 6; i++) g->Cg[i] = (double) s[i];
    CHECK(RngStream_RandU01(g) == u);
    CHECK(g->Cg[0] == s[1] && g->Cg[1] == s[2] && g->Cg[2] == x && g->Cg[3] == s[4] && g->Cg[4] == s[5] && g->Cg[5] == y);
}

int main(void) {
    RngStream g = RngStream_CreateStream("fields");
    CHECK(RngStream_RandInt(g, 0, 2147483647) == 272754307);
    CHECK(RngStream_RandInt(g, LONG_MIN, LONG_MAX) < 0);

    /* Step back from new words at the very ends of their ranges, where a quotient is hardest to get right. */
    for (int round = 0; round < 4000; round++) {
        long long s[6];
        RngStream_RandU01(g);
        g->Cg[2] = (double) residue(round % 4 - 2, M1), g->Cg[5] = (double) residue(round / 4 % 4 - 2, M2);
        RngStream_AdvanceState(g, 0, -1);
        for (int i = 0; i < 6; i++) s[i] = (long long) g->Cg[i];
        check_step(g, s);
        RngStream_AdvanceState(g, 20, round);
    }

    /* Nonsense in the fields must not bring the program down. */
    g->Cg[0] = -1, g->Cg[1] = 1e300, g->Cg[3] = 5e9, g->Bg[2] = 1e18;
    RngStream_RandU01(g), RngStream_AdvanceState(g, 3, 3), RngStream_ResetNextSubstream(g);
    RngStream_ResetStartStream(g);
    CHECK(RngStream_RandU01(g) == 0.12701112204657714);
    RngStream_DeleteStream(g);
    return 0;
}
