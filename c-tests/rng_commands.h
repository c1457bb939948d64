/* The script commands that rng.h and rngs.h share. Returns whether it knew the command. */

static int rng_command(void) {
    long x;
    if (is("put")) {
        PutSeed((long) number());
    } else if (is("random")) {
        printf("%.17g ", Random());
    } else if (is("skip")) {
        for (long long n = number(); n > 0; n--) Random();
    } else if (is("get")) {
        GetSeed(&x);
        printf("%ld ", x);
    } else if (is("getnull")) {
        GetSeed(NULL);
    } else if (is("test")) {
        TestRandom();
    } else if (is("rest")) {
        for (int c; (c = getchar()) != EOF;) putchar(c);
    } else {
        return 0;
    }
    return 1;
}
