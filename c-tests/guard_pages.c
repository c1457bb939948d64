/* Every fill, hard against an unreadable page at either end of its array. Valgrind cannot check
   AVX-512; this can. */

#define _DEFAULT_SOURCE

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "check.h"
#include "simrng.h"

enum { KINDS = 7, ROOM = 1 << 17 };

static simrng_status fill(int kind, simrng_gen *g, void *out, size_t n) {
    switch (kind) {
    case 0: return simrng_fill_u01f(g, out, n);
    case 1: return simrng_fill_u01(g, out, n);
    case 2: return simrng_fill_raw(g, out, n);
    case 3: return simrng_fill_int(g, out, n, 1, 6);
    case 4: return simrng_fill_uniform(g, out, n, 1, 6);
    case 5: return simrng_fill_exponential(g, out, n, 1);
    default: return simrng_fill_normal(g, out, n, 0, 1);
    }
}

/* Every short length, and then a whole number of tiles and a little more, in turn. */
static size_t next_length(size_t n) { return n < 270 ? n + 1 : n % 384 == 0 ? n + 5 : (n / 384 + 1) * 384; }

int main(void) {
    static const char *const SPECS[] = {
        "mrg32k3a", "lehmer", "mt19937", "mt19937:scale=mid", "msvc", "knuth64", "drand48", "ecuyer1988",
        "lcg:a=40692,c=1,m=10^9+7", "lehmer:a=3^39,m=2^63-25",
    };
    size_t page = (size_t) sysconf(_SC_PAGESIZE);
    char *start = (char *) mmap(NULL, ROOM + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) + page;
    CHECK(mprotect(start, ROOM, PROT_READ | PROT_WRITE) == 0);

    for (size_t spec = 0; spec < sizeof SPECS / sizeof *SPECS; spec++) {
        simrng_gen *first = simrng_new(SPECS[spec]), *second = simrng_new(SPECS[spec]);
        for (int kind = 0; kind < KINDS; kind++) {
            simrng_set_antithetic(first, kind % 2), simrng_set_antithetic(second, kind % 2);
            for (size_t n = 1; n <= ROOM / 16; n = next_length(n)) {
                size_t bytes = n * (kind == 0 ? sizeof(float) : sizeof(double));
                /* An empty jump drops the buffer, so that the kernels write to the array itself. */
                CHECK(simrng_advance(first, 0) == SIMRNG_OK && simrng_advance(second, 0) == SIMRNG_OK);
                CHECK(fill(kind, first, start, n) == SIMRNG_OK);
                CHECK(fill(kind, second, start + ROOM - bytes, n) == SIMRNG_OK);
                CHECK(memcmp(start, start + ROOM - bytes, bytes) == 0);
            }
        }
        simrng_free(first), simrng_free(second);
    }
    return 0;
}
