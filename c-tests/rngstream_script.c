/* Scripts against RngStream.h. "create" makes the current stream. */

#define _DEFAULT_SOURCE

#include "RngStream.h"
#include "script.h"

static RngStream streams[16], g;
static int created;

static unsigned long *seed(void) {
    static unsigned long words[6];
    for (int i = 0; i < 6; i++) words[i] = (unsigned long) number();
    return words;
}

static void create(void) {
    char name[64] = "";
    size_t length = strcspn(cursor, ";");
    CHECK(created < 16 && length < sizeof name);
    memcpy(name, cursor, length);
    cursor += length;
    g = streams[created++] = RngStream_CreateStream(length ? name : NULL);
}

static void command(void) {
    static struct RngStream_InfoState copy;
    static int result;
    unsigned long state[6];
    if (is("create")) {
        create();
    } else if (is("delete")) {
        RngStream_DeleteStream(&streams[--created]);
        CHECK(streams[created] == NULL);
    } else if (is("package")) {
        result = RngStream_SetPackageSeed(seed());
    } else if (is("seed")) {
        result = RngStream_SetSeed(g, seed());
    } else if (is("result")) {
        printf("%d ", result);
    } else if (is("state")) {
        RngStream_GetState(g, state);
        for (int i = 0; i < 6; i++) printf("%lu ", state[i]);
    } else if (is("u01")) {
        printf("%.17g ", RngStream_RandU01(g));
    } else if (is("skip")) {
        for (long long n = number(); n > 0; n--) RngStream_RandU01(g);
    } else if (is("int")) {
        int low = (int) number();
        printf("%d ", RngStream_RandInt(g, low, (int) number()));
    } else if (is("advance")) {
        long e = (long) number();
        RngStream_AdvanceState(g, e, (long) number());
    } else if (is("anti")) {
        RngStream_SetAntithetic(g, (int) number());
    } else if (is("prec")) {
        RngStream_IncreasedPrecis(g, (int) number());
    } else if (is("next")) {
        RngStream_ResetNextSubstream(g);
    } else if (is("resetsub")) {
        RngStream_ResetStartSubstream(g);
    } else if (is("resetstream")) {
        RngStream_ResetStartStream(g);
    } else if (is("copy")) {
        copy = *g;
    } else if (is("paste")) {
        *g = copy;
    } else if (is("write")) {
        RngStream_WriteState(g);
    } else {
        CHECK(is("writefull"));
        RngStream_WriteStateFull(g);
    }
}
