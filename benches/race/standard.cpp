// libstdc++'s generators. Each loop is inlined whole, which is how they are at their fastest.

#include <random>

#include "peers.h"

namespace {
std::minstd_rand minstd;
std::mt19937 twister;
std::normal_distribution<double> normal;
}  // namespace

void std_fill_minstd(double *out, size_t n) {
    for (size_t i = 0; i < n; i++) out[i] = minstd() / 2147483647.0;
}

void std_fill_mt19937(double *out, size_t n) {
    for (size_t i = 0; i < n; i++) out[i] = (twister() + 0.5) * 0x1p-32;
}

void std_fill_normal(double *out, size_t n) {
    for (size_t i = 0; i < n; i++) out[i] = normal(twister);
}
