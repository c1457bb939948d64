/* The commands of a script that the checkpoint relay uses. */

#include <inttypes.h>
#include <simrng.h>
#include <stdio.h>
#include <string.h>

int main(void) {
    static char line[20000];
    simrng_gen *g = NULL;
    uint64_t stream, substream;
    while (fgets(line, sizeof line, stdin)) {
        line[strcspn(line, "\n")] = '\0';
        if (strcmp(line, "u01") == 0) {
            printf("%.17g\n", simrng_u01(g));
        } else if (strcmp(line, "save") == 0) {
            simrng_save(g, line, sizeof line);
            puts(line);
        } else {
            simrng_status status;
            if (sscanf(line, "select %" SCNu64 " %" SCNu64, &stream, &substream) == 2) {
                status = simrng_select(g, stream, substream);
            } else if (strcmp(line, "next_substream") == 0) {
                status = simrng_next_substream(g);
            } else if (strcmp(line, "antithetic 1") == 0) {
                status = simrng_set_antithetic(g, 1);
            } else {
                simrng_free(g);
                g = strncmp(line, "new ", 4) == 0 ? simrng_new(line + 4) : simrng_load(line + strlen("load "));
                status = !g;
            }
            puts(status == SIMRNG_OK ? "ok" : simrng_last_error());
        }
    }
    simrng_free(g);
    return 0;
}
