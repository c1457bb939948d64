/* The textbook forms, built as a shared library so that they pay for a call as simrng does. */

#include "peers.h"

static long lehmer_state = 123456789;

/* Schrage's method: m = a*q + r, which keeps every product below 2^31. */
double schrage_random(void) {
    const long m = 2147483647, a = 48271, q = m / a, r = m % a;
    long next = a * (lehmer_state % q) - r * (lehmer_state / q);
    lehmer_state = next > 0 ? next : next + m;
    return (double) lehmer_state / m;
}

static double remainder_of(double product, double m) {
    product -= (double) (long) (product / m) * m;
    return product < 0 ? product + m : product;
}

/* MRG32k3a in doubles, with a division for each component. */
double textbook_mrg32k3a(double s[6]) {
    const double m1 = 4294967087.0, m2 = 4294944443.0;
    double x = remainder_of(1403580.0 * s[1] - 810728.0 * s[0], m1);
    double y = remainder_of(527612.0 * s[5] - 1370589.0 * s[3], m2);
    s[0] = s[1], s[1] = s[2], s[2] = x;
    s[3] = s[4], s[4] = s[5], s[5] = y;
    return (x > y ? x - y : x - y + m1) * 2.328306549295727688e-10;
}
