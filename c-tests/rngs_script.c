/* Scripts against rngs.h, with the multiplier and the report. */

#define _DEFAULT_SOURCE

#include "rngs.h"
#include "script.h"
#include "simrng.h"

#include "rng_commands.h"

static void command(void) {
    static long kept[4];
    static char report[1 << 16];
    if (is("plant")) {
        PlantSeeds((long) number());
    } else if (is("select")) {
        SelectStream((int) number());
    } else if (is("keep")) {
        GetSeed(&kept[number()]);
    } else if (is("restore")) {
        PutSeed(kept[number()]);
    } else if (is("multiplier")) {
        if (simrng_set_legacy_multiplier((long) number()) != SIMRNG_OK) fputs(simrng_last_error(), stderr);
    } else if (is("record")) {
        simrng_report_start();
    } else if (is("report")) {
        size_t length = simrng_report(report, sizeof report);
        CHECK(length == strlen(report));
        fputs(report, stdout);
    } else {
        CHECK(rng_command());
    }
}
