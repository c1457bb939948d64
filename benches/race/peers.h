/* The peers that are built here. */

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

double schrage_random(void);
double textbook_mrg32k3a(double state[6]);

void std_fill_minstd(double *out, size_t n);
void std_fill_mt19937(double *out, size_t n);
void std_fill_normal(double *out, size_t n);

#ifdef __cplusplus
}
#endif
