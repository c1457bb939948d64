/* The methods of a handle: draws, one at a time or into NumPy arrays. */

#include "native.h"

/* For a shorter array, giving up the GIL would cost more than other threads gain. */
enum { LONG_FILL = 512 };

typedef enum { U01, U01F, RAW, INTEGER, UNIFORM, EXPONENTIAL, NORMAL, REAL_LAW, WHOLE_LAW, POISSON, BINOMIAL, GAMMA } Kind;

typedef struct {
    Kind kind;
    double a, b;
    int64_t i, j;
    const simrng_dist *dist;
} Request;

/* Inlined into each method, where the kind is known. */
#define SPECIALISED static inline __attribute__((always_inline))

SPECIALISED int element_type(Kind kind) {
    if (kind == U01F) return NPY_FLOAT32;
    if (kind == RAW) return NPY_UINT64;
    return kind == INTEGER || kind == WHOLE_LAW || kind == POISSON || kind == BINOMIAL ? NPY_INT64 : NPY_FLOAT64;
}

static PyObject *real_number(double x) { return isnan(x) ? failure() : PyFloat_FromDouble(x); }

static PyObject *count_number(int64_t k) { return k < 0 ? failure() : PyLong_FromLongLong(k); }

SPECIALISED PyObject *one(simrng_gen *g, Request r) {
    switch (r.kind) {
    case U01: return real_number(simrng_u01(g));
    case U01F: return real_number(simrng_u01f(g));
    case RAW: return PyLong_FromUnsignedLongLong(simrng_raw(g));
    case INTEGER: {
        int64_t k = simrng_int(g, r.i, r.j);
        return r.i > r.j ? failure() : PyLong_FromLongLong(k);
    }
    case UNIFORM: return real_number(simrng_uniform(g, r.a, r.b));
    case EXPONENTIAL: return real_number(simrng_exponential(g, r.a));
    case NORMAL: return real_number(simrng_normal(g, r.a, r.b));
    case REAL_LAW: return real_number(simrng_draw(g, r.dist));
    case WHOLE_LAW: return PyLong_FromDouble(simrng_draw(g, r.dist));
    case POISSON: return count_number(simrng_poisson(g, r.a));
    case BINOMIAL: return count_number(simrng_binomial(g, r.i, r.a));
    default: return real_number(simrng_gamma(g, r.a, r.b));
    }
}

static bool fill_whole(simrng_gen *g, const simrng_dist *dist, char *out, size_t n) {
    if (simrng_fill(g, dist, (double *)out, n) != SIMRNG_OK) return false;
    for (char *end = out + n * sizeof(double); out < end; out += sizeof(double)) {
        double x;
        memcpy(&x, out, sizeof x);
        memcpy(out, &(int64_t){(int64_t)x}, sizeof x);
    }
    return true;
}

static bool within(double x, double low, double high) { return x >= low && x <= high; }

/* The ranges that simrng.h gives. */
static bool in_range(const Request *r) {
    if (r->kind == GAMMA) return within(r->a, 1e-3, 1e10) && within(r->b, 1e-290, 1e290);
    return r->kind == POISSON ? within(r->a, 0, 1e15) : within((double)r->i, 0, 1e15) && within(r->a, 0, 1);
}

/* Only the first draw can be refused, so a refusal leaves the array as it was. An empty array asks
   for one too if it is sure to be refused, for the library's message. */
static bool fill_singly(simrng_gen *g, const Request *r, void *out, size_t n) {
    union { double real; int64_t count; } spare;
    if (n == 0 && !in_range(r)) out = &spare, n = 1;
    for (size_t i = 0; i < n; i++) {
        if (r->kind == GAMMA) {
            double x = simrng_gamma(g, r->a, r->b);
            if (isnan(x)) return false;
            ((double *)out)[i] = x;
        } else {
            int64_t k = r->kind == POISSON ? simrng_poisson(g, r->a) : simrng_binomial(g, r->i, r->a);
            if (k < 0) return false;
            ((int64_t *)out)[i] = k;
        }
    }
    return true;
}

static bool fill(simrng_gen *g, const Request *r, void *out, size_t n) {
    switch (r->kind) {
    case U01: return simrng_fill_u01(g, out, n) == SIMRNG_OK;
    case U01F: return simrng_fill_u01f(g, out, n) == SIMRNG_OK;
    case RAW: return simrng_fill_raw(g, out, n) == SIMRNG_OK;
    case INTEGER: return simrng_fill_int(g, out, n, r->i, r->j) == SIMRNG_OK;
    case UNIFORM: return simrng_fill_uniform(g, out, n, r->a, r->b) == SIMRNG_OK;
    case EXPONENTIAL: return simrng_fill_exponential(g, out, n, r->a) == SIMRNG_OK;
    case NORMAL: return simrng_fill_normal(g, out, n, r->a, r->b) == SIMRNG_OK;
    case REAL_LAW: return simrng_fill(g, r->dist, out, n) == SIMRNG_OK;
    case WHOLE_LAW: return fill_whole(g, r->dist, out, n);
    default: return fill_singly(g, r, out, n);
    }
}

static PyObject *many(Handle *handle, Request request, PyObject *size, PyObject *out) {
    PyArrayObject *array = output(size, out, element_type(request.kind));
    if (!array) return NULL;
    size_t n = (size_t)PyArray_SIZE(array);
    bool filled = false;
    if (n < LONG_FILL && idle(handle)) {
        filled = fill(handle->gen, &request, PyArray_DATA(array), n);
    } else if (enter(handle)) {
        Py_BEGIN_ALLOW_THREADS
        filled = fill(handle->gen, &request, PyArray_DATA(array), n);
        Py_END_ALLOW_THREADS
        leave(handle);
    }
    if (filled) return (PyObject *)array;
    if (!PyErr_Occurred()) failure();
    Py_DECREF(array);
    return NULL;
}

/* Returns an expression, worked out in this thread's turn with the GIL kept. */
#define RETURN_IN_TURN(handle, expression) \
    bool waits = !idle(handle);            \
    if (waits && !enter(handle)) return NULL; \
    PyObject *result = expression;         \
    if (waits) leave(handle);              \
    return result

/* `to` is the arguments size and out. */
SPECIALISED PyObject *serve(Handle *handle, Request request, PyObject *const *to) {
    if (!absent(to[0]) || !absent(to[1])) return many(handle, request, to[0], to[1]);
    RETURN_IN_TURN(handle, one(handle->gen, request));
}

#define METHOD(name) \
    static PyObject *py_##name(Handle *handle, PyObject *const *given, Py_ssize_t count, PyObject *keywords)

/* Declares `a`, the arguments in the order of their names. */
#define READ(name, required, positional, ...)                                        \
    static const Signature signature = {#name, required, positional, {__VA_ARGS__}}; \
    PyObject *a[5] = {NULL};                                                         \
    if ((count || keywords || required) && !parse(&signature, given, count, keywords, a)) return NULL

METHOD(random) {
    READ(random, 0, 1, "size", "out", "dtype");
    if (absent(a[2]) && (absent(a[1]) || !PyArray_Check(a[1]))) return serve(handle, (Request){.kind = U01}, a);
    PyArray_Descr *dtype;
    if (!PyArray_DescrConverter(absent(a[2]) ? (PyObject *)PyArray_DESCR((PyArrayObject *)a[1]) : a[2], &dtype)) {
        return NULL;
    }
    bool wide = is_type(dtype, NPY_FLOAT64), valid = wide || is_type(dtype, NPY_FLOAT32);
    if (!valid) PyErr_Format(PyExc_TypeError, "uniforms are float64 or float32, not %S", dtype);
    Py_DECREF(dtype);
    return valid ? serve(handle, (Request){.kind = wide ? U01 : U01F}, a) : NULL;
}

METHOD(raw) {
    READ(raw, 0, 1, "size", "out");
    return serve(handle, (Request){.kind = RAW}, a);
}

METHOD(integer) {
    READ(integer, 2, 3, "low", "high", "size", "out");
    int64_t low, high;
    if (!read_int64("low", a[0], &low) || !read_int64("high", a[1], &high)) return NULL;
    return serve(handle, (Request){INTEGER, .i = low, .j = high}, a + 2);
}

METHOD(uniform) {
    READ(uniform, 0, 3, "low", "high", "size", "out");
    double low = 0, high = 1;
    if (!read_real("low", a[0], &low) || !read_real("high", a[1], &high)) return NULL;
    return serve(handle, (Request){UNIFORM, .a = low, .b = high}, a + 2);
}

METHOD(exponential) {
    READ(exponential, 0, 2, "mean", "size", "out");
    double mean = 1;
    if (!read_real("mean", a[0], &mean)) return NULL;
    return serve(handle, (Request){EXPONENTIAL, .a = mean}, a + 1);
}

METHOD(normal) {
    READ(normal, 0, 3, "mean", "sd", "size", "out");
    double mean = 0, sd = 1;
    if (!read_real("mean", a[0], &mean) || !read_real("sd", a[1], &sd)) return NULL;
    return serve(handle, (Request){NORMAL, .a = mean, .b = sd}, a + 2);
}

METHOD(draw) {
    READ(draw, 1, 2, "distribution", "size", "out");
    if (!PyObject_TypeCheck(a[0], LawType)) {
        return PyErr_Format(PyExc_TypeError, "draw() takes a simrng.Distribution(spec), not %.60R", a[0]);
    }
    const Law *law = (Law *)a[0];
    bool into_doubles = a[2] && PyArray_Check(a[2]) && PyArray_ISFLOAT((PyArrayObject *)a[2]);
    if (law->whole && !into_doubles) return serve(handle, (Request){WHOLE_LAW, .dist = law->dist}, a + 1);
    return serve(handle, (Request){REAL_LAW, .dist = law->dist}, a + 1);
}

METHOD(poisson) {
    READ(poisson, 1, 2, "mean", "size", "out");
    double mean;
    if (!read_real("mean", a[0], &mean)) return NULL;
    return serve(handle, (Request){POISSON, .a = mean}, a + 1);
}

METHOD(binomial) {
    READ(binomial, 2, 3, "n", "p", "size", "out");
    int64_t n;
    double p;
    if (!read_int64("n", a[0], &n) || !read_real("p", a[1], &p)) return NULL;
    return serve(handle, (Request){BINOMIAL, .i = n, .a = p}, a + 2);
}

METHOD(gamma) {
    READ(gamma, 1, 3, "shape", "scale", "size", "out");
    double shape, scale = 1;
    if (!read_real("shape", a[0], &shape) || !read_real("scale", a[1], &scale)) return NULL;
    return serve(handle, (Request){GAMMA, .a = shape, .b = scale}, a + 2);
}

static PyObject *bits32(Handle *handle, PyObject *Py_UNUSED(nothing)) {
    RETURN_IN_TURN(handle, PyLong_FromUnsignedLong(simrng_bits32(handle->gen)));
}

static PyObject *bits64(Handle *handle, PyObject *Py_UNUSED(nothing)) {
    RETURN_IN_TURN(handle, PyLong_FromUnsignedLongLong(simrng_bits64(handle->gen)));
}

static PyObject *half_open(Handle *handle, PyObject *Py_UNUSED(nothing)) {
    RETURN_IN_TURN(handle, PyFloat_FromDouble(below_one(handle->gen)));
}

/* The first line of each text is the signature that help() and inspect show. */
#define ROW(name, parameters, text) \
    {#name, (PyCFunction)(void (*)(void))py_##name, METH_FASTCALL | METH_KEYWORDS, \
     #name "($self, /, " parameters "out=None)\n--\n\n" text}
#define PLAIN_ROW(name, function, text) {name, (PyCFunction)function, METH_NOARGS, name "($self, /)\n--\n\n" text}

PyMethodDef draw_methods[] = {
    ROW(random, "size=None, *, dtype=None, ",
        "The generator's own uniforms. For most generators they are never 0 or 1.\n\n"
        "`dtype` is float64 or float32, by default that of `out`. A float32 is never 0 or 1."),
    ROW(raw, "size=None, *, ", "The generator's own integer outputs, one a step."),
    ROW(integer, "low, high, size=None, *, ", "Unbiased integers from `low` to `high`, both included."),
    ROW(uniform, "low=0.0, high=1.0, size=None, *, ",
        "Uniform values between finite bounds. Like each variate, one inverts one uniform."),
    ROW(exponential, "mean=1.0, size=None, *, ", "Exponential variates: -mean * log(1 - u)."),
    ROW(normal, "mean=0.0, sd=1.0, size=None, *, ", "Normal variates, by inversion."),
    ROW(draw, "distribution, size=None, *, ",
        "Variates of a Distribution, by inversion: integers if its values are all whole, and otherwise floats."),
    ROW(poisson, "mean, size=None, *, ", "Poisson variates with no set-up, for a mean that changes at every call."),
    ROW(binomial, "n, p, size=None, *, ", "The successes in `n` trials, with no set-up."),
    ROW(gamma, "shape, scale=1.0, size=None, *, ",
        "Gamma variates with no set-up. A Distribution is far faster where the shape stays the same."),
    PLAIN_ROW("bits32", bits32, "32 unbiased bits, whatever the generator."),
    PLAIN_ROW("bits64", bits64, "64 unbiased bits, whatever the generator."),
    PLAIN_ROW("_below_one", half_open, "The next uniform, kept below 1."),
    {NULL, NULL, 0, NULL},
};
