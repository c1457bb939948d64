/*
 * The functions through which numpy.random draws from a simrng handle.
 *
 * NumPy copies a bit generator's state pointer once, whereas restoring a saved state makes a new
 * handle. So NumPy is given the address of the slot that holds the handle.
 */

#include <simrng.h>

/* The layout of bitgen_t, which is part of NumPy's C API. */
struct numpy_bitgen {
    void *slot;
    uint64_t (*next_uint64)(void *slot);
    uint32_t (*next_uint32)(void *slot);
    double (*next_double)(void *slot);
    uint64_t (*next_raw)(void *slot);
};

static simrng_gen *handle(void *slot) { return *(simrng_gen **)slot; }

static uint64_t bits64(void *slot) { return simrng_bits64(handle(slot)); }

static uint32_t bits32(void *slot) { return simrng_bits32(handle(slot)); }

static uint64_t raw(void *slot) { return simrng_raw(handle(slot)); }

/* NumPy takes log(1 - u), and scale=closed or an antithetic 0 can give 1. */
static double below_one(void *slot) {
    double u = simrng_u01(handle(slot));
    return u < 1 ? u : 1 - 0x1p-53;
}

void simrng_python_attach(struct numpy_bitgen *bitgen, simrng_gen **slot) {
    *bitgen = (struct numpy_bitgen){slot, bits64, bits32, below_one, raw};
}
