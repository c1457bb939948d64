/* Makes generators from a spec until memory runs out, in each of the three ways. */

#define _DEFAULT_SOURCE

#include <string.h>
#include <sys/resource.h>

#include "check.h"
#include "simrng.h"

/* On musl the library leaves 2 MB more. */
#ifdef __GLIBC__
enum { LIMIT = 6 << 20 };
#else
enum { LIMIT = 8 << 20 };
#endif
enum { MOST = 200000, DRAWS = 1000 };
static simrng_gen *all[MOST];
static char line[1 << 17];
static float expected[DRAWS], floats[DRAWS];

int main(int argc, char **argv) {
    const struct rlimit limit = {LIMIT, LIMIT};
    CHECK(argc == 2);
    simrng_gen *first = simrng_new(argv[1]), *reference = simrng_clone(first);
    CHECK(simrng_save(first, line, sizeof line) < sizeof line);
    CHECK(simrng_fill_u01f(reference, expected, DRAWS) == SIMRNG_OK);
    CHECK(setrlimit(RLIMIT_DATA, &limit) == 0);

    for (int way = 0; way < 3; way++) {
        int count = 0;
        CHECK(!simrng_new("lehmr"));
        while ((all[count] = way == 0 ? simrng_new(argv[1]) : way == 1 ? simrng_clone(first) : simrng_load(line))) {
            CHECK(++count < MOST);
        }
        CHECK(count > 8 && strstr(simrng_last_error(), "out of memory"));

        /* Those that were made still work, with or without room for their buffers. */
        for (int i = 0; i < count && i < 60; i++) {
            for (int j = 0; j < 100; j++) floats[j] = simrng_u01f(all[i]);
            CHECK(simrng_fill_u01f(all[i], floats + 100, DRAWS - 100) == SIMRNG_OK);
            CHECK(memcmp(floats, expected, sizeof floats) == 0);
        }
        while (count > 0) simrng_free(all[--count]);
    }
    simrng_free(first);
    simrng_free(reference);
    return 0;
}
