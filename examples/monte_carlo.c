/* Pi, from the share of points that fall inside a quarter circle. It knows only of libc. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define POINTS 4000000L

int main(void)
{
    long point, inside = 0;
    double share;

    srand(2024);
    printf("first rand() %10d, ", rand());
    for (point = 0; point < POINTS; point++) {
        double x = (rand() + 0.5) / (RAND_MAX + 1.0);
        double y = (rand() + 0.5) / (RAND_MAX + 1.0);
        inside += x * x + y * y < 1.0;
    }
    share = (double) inside / POINTS;
    printf("pi %.4f +/- %.4f, exact %.4f\n", 4 * share, 4 * 1.96 * sqrt(share * (1 - share) / POINTS), 4 * atan(1.0));
    return 0;
}
