/*
 * A generator as R's own, through the "user-supplied" kind of ?Random.user.
 *
 * R copies `place` to .Random.seed after each of its functions, and back before the next. It holds a
 * saved line and the uniforms drawn since, so keeping it costs a draw only a count. If it comes back
 * changed, the user has assigned .Random.seed, and the generator that it came from goes there.
 */

#include "package.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { SEED_INTEGERS = 624, USER_SUPPLIED = 5, REMEMBERED = 64 };

typedef struct {
    uint64_t drawn, check;
} Mark;

static struct {
    Mark mark;
    /* Empty if the line is too long, as the Twister's is. */
    char line[SEED_INTEGERS * sizeof(int) - sizeof(Mark) - sizeof(uint64_t)];
    /* Generators are numbered as they are first used, from a start that differs between sessions. */
    uint64_t owner;
} place;

/* The generator in use; and, protected by the same pair, its line when `drawn` was last 0. */
static SEXP held;
static simrng_gen *active;
static Mark expected;
/* The pairs of the last few generators, by their numbers modulo REMEMBERED. */
static SEXP pairs;
static uint64_t numbered, active_number;

static SEXP pair_of(uint64_t number) {
    SEXP pair = pairs && numbered - number < REMEMBERED ? VECTOR_ELT(pairs, number % REMEMBERED) : R_NilValue;
    return Rf_isNull(pair) ? NULL : pair;
}

/* 0 if it is not remembered. */
static uint64_t number_of(SEXP g) {
    for (uint64_t number = numbered; pair_of(number); number--) {
        if (CAR(pair_of(number)) == g) return number;
    }
    return 0;
}

static void hold(SEXP g) {
    PROTECT(g);
    if (!pairs) {
        R_PreserveObject(pairs = Rf_allocVector(VECSXP, REMEMBERED));
        numbered = ((uint64_t)time(NULL) * 65599 + (uint64_t)getpid()) << 32 | REMEMBERED;
    }
    active = Rf_isNull(g) ? NULL : generator(g);
    active_number = number_of(g);
    if (active && !active_number) {
        SEXP pair = Rf_cons(g, R_BlankString);
        active_number = ++numbered;
        SET_VECTOR_ELT(pairs, active_number % REMEMBERED, pair);
    }
    held = pair_of(active_number);
    UNPROTECT(1);
}

static void start_counting(const char *line) {
    SETCDR(held, Rf_mkChar(line));
    expected = (Mark){0, checksum(line)};
}

static void mark_place(void) {
    const char *line = saved_line(active);
    start_counting(line);
    memset(&place, 0, sizeof place);
    place.mark = expected;
    place.owner = active_number;
    if (strlen(line) < sizeof place.line) strcpy(place.line, line);
}

static void go_to_place(void) {
    place.line[sizeof place.line - 1] = '\0';
    SEXP pair = pair_of(place.owner);
    if (!pair) pair = held;
    const char *line = pair && checksum(CHAR(CDR(pair))) == place.mark.check ? CHAR(CDR(pair)) : place.line;
    if (checksum(line) != place.mark.check) {
        fail("this .Random.seed cannot be restored, since it is altered or its generator's state is too long "
             "for it: start again with set.seed or simrng_use, and keep places with simrng_save");
    }
    hold(pair ? CAR(pair) : wrap_generator(simrng_new("")));
    place.owner = active_number;
    check(simrng_restore(active, line));
    start_counting(line);
    double skipped[1024];
    while (expected.drawn < place.mark.drawn) {
        uint64_t left = place.mark.drawn - expected.drawn, n = left < 1024 ? left : 1024;
        simrng_fill_u01(active, skipped, (size_t)n);
        expected.drawn += n;
        if (expected.drawn % (1 << 24) == 0) R_CheckUserInterrupt();
    }
}

static void follow_place(void) {
    bool is_as_left = place.mark.drawn == expected.drawn && place.mark.check == expected.check;
    if (!active || !is_as_left || place.owner != active_number) go_to_place();
}

double *user_unif_rand(void) {
    static double u;
    follow_place();
    place.mark.drawn = ++expected.drawn;
    /* As simrng_u01, but never 0 or 1, which R does not expect. */
    u = simrng_uniform(active, 0, 1);
    return &u;
}

static bool is_seeding_from_clock(void) {
    SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("simrng"))));
    bool answer = Rf_asLogical(Rf_eval(PROTECT(Rf_lang1(Rf_install("is_seeding_from_clock"))), package)) == TRUE;
    UNPROTECT(3);
    return answer;
}

/* While this is set, a request to seed only clears it. */
static bool is_probing;

void user_unif_init(Int32 scrambled) {
    if (is_probing) {
        is_probing = false;
        return;
    }
    /* R has put set.seed's argument through x = 69069 x + 1 fifty times. This undoes that. */
    uint32_t seed = scrambled;
    for (int i = 0; i < 50; i++) seed = (seed - 1) * 2783094533u;
    if (!active) hold(wrap_generator(simrng_new("")));
    /* The clock chooses only a stream, if there are enough, so that a later simrng_select still repeats. */
    char name[32];
    snprintf(name, sizeof name, "clock %lu", (unsigned long)seed);
    bool is_placed = is_seeding_from_clock() && simrng_select_name(active, name) == SIMRNG_OK;
    /* R's seeds have 32 bits, and many generators take only 31. */
    if (!is_placed && simrng_seed(active, seed) != SIMRNG_OK) check(simrng_seed(active, seed & 0x7fffffff));
    mark_place();
}

int *user_unif_nseed(void) {
    static int count = SEED_INTEGERS;
    return &count;
}

int *user_unif_seedloc(void) { return (int *)&place; }

static SEXP random_seed(void) {
    SEXP call = PROTECT(Rf_lang4(Rf_install("get0"), R_NilValue, R_GlobalEnv, R_NilValue));
    SETCADR(call, Rf_mkString(".Random.seed"));
    SETCADDDR(call, Rf_mkString("integer"));
    SEXP seed = Rf_eval(call, R_BaseEnv);
    UNPROTECT(1);
    return seed;
}

static bool is_chosen(void) {
    SEXP seed = random_seed();
    return Rf_xlength(seed) == 1 + SEED_INTEGERS && INTEGER_ELT(seed, 0) % 100 == USER_SUPPLIED;
}

/* With no .Random.seed, R shows its kind only by seeding it. */
static bool is_chosen_without_seed(void) {
    if (!Rf_isNull(random_seed())) return false;
    is_probing = true;
    GetRNGstate();
    bool was_asked = !is_probing;
    is_probing = false;
    return was_asked;
}

simrng_gen *current(SEXP g) {
    simrng_gen *gen = generator(g);
    uint64_t number = number_of(g);
    if (number && is_chosen()) {
        GetRNGstate();
        if (gen == active || place.owner == number) follow_place();
    }
    return gen;
}

void moved(SEXP g) {
    if (generator(g) != active || !(is_chosen() || is_chosen_without_seed())) return;
    mark_place();
    PutRNGstate();
    /* This kind keeps every second normal for later, and forgets it only when it is chosen again. */
    if (INTEGER_ELT(random_seed(), 0) / 100 % 100 == BOX_MULLER) {
        SEXP kind = PROTECT(Rf_mkString("Box-Muller"));
        Rf_eval(PROTECT(Rf_lang3(Rf_install("RNGkind"), R_NilValue, kind)), R_BaseEnv);
        UNPROTECT(2);
    }
}

/* Lets go of the generator in use, and gives it. */
static SEXP r_let_go(void) {
    SEXP before = held ? CAR(held) : R_NilValue;
    hold(R_NilValue);
    return before;
}

/* Puts a generator behind R, and tells whether it could: R may have chosen another package's. */
static SEXP r_use(SEXP g) {
    if (!is_chosen() || R_FindSymbol("user_unif_rand", "", NULL) != (DL_FUNC)user_unif_rand) return Rf_ScalarLogical(FALSE);
    GetRNGstate();
    hold(g);
    moved(g);
    /* R's sample takes 16 bits of each uniform, and keeps the lowest. */
    uint64_t least, most;
    check(simrng_raw_range(active, &least, &most));
    if (most - least < 65535) {
        Rf_warningcall(R_NilValue, "this generator has only %d values and R's sample needs 65536, so some items "
                       "may never be chosen: use simrng_sample, simrng_shuffle or simrng_int", (int)(most - least + 1));
    }
    return Rf_ScalarLogical(TRUE);
}

const R_CallMethodDef base_rng_routines[] = {ROUTINE(let_go, 0), ROUTINE(use, 1), {NULL, NULL, 0}};

#define HOOK(name) {#name, (DL_FUNC)(void (*)(void))name, 0, NULL}

const R_CMethodDef user_unif_routines[] = {
    HOOK(user_unif_rand), HOOK(user_unif_init), HOOK(user_unif_nseed), HOOK(user_unif_seedloc), {NULL, NULL, 0, NULL},
};
