import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.random.RandomGenerator;

/**
 * A simrng generator, through JNA, for Java 17 on a 64-bit system. Copy this file into your project.
 * simrng.h describes each call. Unsigned 64-bit words are the longs with the same bits.
 *
 * <p>A generator belongs to one thread at a time, and holds native memory until it is closed.
 */
public final class Simrng implements RandomGenerator, AutoCloseable {
    /** A refusal, with the library's message. The generator is as it was. */
    public static final class Failure extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        private Failure() { super(C.simrng_last_error().getString(0, "UTF-8")); }
    }

    private static final class C {
        static { Native.register(C.class, "simrng"); }

        static native Pointer simrng_last_error();
        static native String simrng_version();
        static native String simrng_simd();
        static native void simrng_report_start();
        static native long simrng_report(byte[] text, long capacity);
        static native Pointer simrng_new(byte[] spec);
        static native Pointer simrng_load(byte[] line);
        static native Pointer simrng_clone(Pointer g);
        static native void simrng_free(Pointer g);
        static native long simrng_spec(Pointer g, byte[] text, long capacity);
        static native long simrng_save(Pointer g, byte[] text, long capacity);
        static native int simrng_seed(Pointer g, long seed);
        static native int simrng_set_state(Pointer g, long[] words, long n);
        static native long simrng_get_state(Pointer g, long[] words, long capacity);
        static native int simrng_select(Pointer g, long stream, long substream);
        static native int simrng_select_name(Pointer g, byte[] name);
        static native int simrng_get_stream(Pointer g, long[] stream, long[] substream);
        static native int simrng_next_substream(Pointer g);
        static native int simrng_reset_substream(Pointer g);
        static native int simrng_reset_stream(Pointer g);
        static native int simrng_advance(Pointer g, long steps);
        static native int simrng_advance_pow2(Pointer g, long n, int e);
        static native int simrng_set_antithetic(Pointer g, int on);
        static native int simrng_set_threads(Pointer g, int threads);
        static native long simrng_raw(Pointer g);
        static native double simrng_u01(Pointer g);
        static native long simrng_int(Pointer g, long low, long high);
        static native double simrng_uniform(Pointer g, double low, double high);
        static native double simrng_exponential(Pointer g, double mean);
        static native double simrng_normal(Pointer g, double mean, double sd);
        static native int simrng_fill_raw(Pointer g, long[] out, long n);
        static native int simrng_fill_u01(Pointer g, double[] out, long n);
        static native int simrng_fill_u01f(Pointer g, float[] out, long n);
        static native int simrng_fill_int(Pointer g, long[] out, long n, long low, long high);
        static native int simrng_fill_uniform(Pointer g, double[] out, long n, double low, double high);
        static native int simrng_fill_exponential(Pointer g, double[] out, long n, double mean);
        static native int simrng_fill_normal(Pointer g, double[] out, long n, double mean, double sd);
        static native int simrng_raw_range(Pointer g, long[] min, long[] max);
        static native Pointer simrng_dist_with(byte[] spec, double[] parameters, long n);
        static native void simrng_dist_free(Pointer d);
        static native long simrng_dist_spec(Pointer d, byte[] text, long capacity);
        static native double simrng_quantile(Pointer d, double u);
        static native double simrng_cdf(Pointer d, double x);
        static native double simrng_draw(Pointer g, Pointer d);
        static native int simrng_fill(Pointer g, Pointer d, double[] out, long n);
        static native long simrng_poisson(Pointer g, double mean);
        static native long simrng_binomial(Pointer g, long n, double p);
        static native double simrng_gamma(Pointer g, double shape, double scale);
        static native int simrng_shuffle(Pointer g, int[] items, long n, long size);
        static native int simrng_sample(Pointer g, long population, long[] out, long k);
    }

    /** A distribution, which any threads and generators may share. It holds native memory until it is closed. */
    public static final class Distribution implements AutoCloseable {
        private Pointer handle;
        /** False for the one whose draw is simrng_int, and so may take any number of steps. */
        private final boolean inverts;

        /** From a spec such as "gamma:2.5,1", or from a name and its parameters, as simrng_dist_with. */
        public Distribution(String spec, double... parameters) {
            handle = C.simrng_dist_with(terminated(spec), parameters, parameters.length);
            if (handle == null) throw new Failure();
            byte[] start = new byte[5];
            C.simrng_dist_spec(handle, start, start.length);
            inverts = !Arrays.equals(start, terminated("int:"));
        }

        public String spec() { return text(out -> C.simrng_dist_spec(d(), out, out.length)); }
        public double quantile(double u) { return checked(C.simrng_quantile(d(), u)); }
        public double cdf(double x) { return checked(C.simrng_cdf(d(), x)); }

        @Override public void close() {
            C.simrng_dist_free(handle);
            handle = null;
        }

        private Pointer d() {
            if (handle == null) throw new IllegalStateException("the distribution is closed");
            return handle;
        }
    }

    /**
     * The values of a generator's next steps, so that a single draw needs no native call.
     *
     * <p>The generator stays at the start of the block. A copy of it works out each kind of value for
     * the whole block, when that kind is first wanted, so any mixture of draws gets the same numbers
     * as in C. A method that cannot serve a draw takes no step, and the library then makes the draw.
     */
    private static final class Block {
        static final int STEPS = 1024, UNIT = 0, OPEN = 1, EXPONENTIAL = 2, NORMAL = 3, FIRST_LAW = 4, LAWS = 12;
        /** A sound generator is rarely rejected this often. The library has the rule for one that is stuck. */
        static final int TRIES = 16;

        final Pointer g;
        /** The steps that a uniform takes. */
        final int stride;
        final long min, largest;
        boolean antithetic, hasWords;
        int used;
        final long[] words = new long[STEPS];
        /** By kind, a value for each step that could start it; and a bit for each offset that is worked out. */
        final double[][] tables = new double[FIRST_LAW + LAWS][];
        final int[] ready = new int[FIRST_LAW + LAWS];
        final Distribution[] laws = new Distribution[LAWS];
        double[] scratch;
        /** An integer in 0..last is this many words, read as digits, and divided by the width. */
        long last, width;
        int digits;

        Block(Pointer g) {
            long[] low = new long[1], high = new long[1];
            check(C.simrng_raw_range(g, low, high));
            this.g = g;
            antithetic = text(out -> C.simrng_save(g, out, out.length)).contains(" antithetic=1 ");
            min = low[0];
            largest = high[0] - min;
            stride = strideOf(g);
        }

        static int strideOf(Pointer g) {
            try (Simrng whole = new Simrng(C.simrng_clone(g)); Simrng stepwise = whole.copy()) {
                C.simrng_u01(whole.handle);
                int steps = 0;
                for (long[] after = whole.state(); steps == 0 || !Arrays.equals(stepwise.state(), after); steps++) {
                    C.simrng_raw(stepwise.handle);
                }
                return steps;
            }
        }

        /** Moves the generator past what has been served, and starts the next block there. */
        void settle() {
            if (used > 0) check(C.simrng_fill_raw(g, words, used));
            used = 0;
            hasWords = false;
            Arrays.fill(ready, 0);
            Arrays.fill(laws, null);
        }

        double peek(int kind) {
            int offset = stride == 1 ? 0 : used % stride;
            if ((ready[kind] >> offset & 1) == 0) workOut(kind, offset);
            return tables[kind][used];
        }

        double next(int kind) {
            double value = peek(kind);
            used += stride;
            return value;
        }

        /** These two give -1 if they cannot serve. */
        long poisson(double mean) {
            long count = mean < Counts.GUESSED ? -1 : Counts.guessed(peek(NORMAL), mean, 1, 0);
            if (count < 0 && mean < Counts.SUMMED) count = Counts.summed(peek(OPEN), Math.exp(-mean), mean, 0);
            if (count >= 0) used += stride;
            return count;
        }

        long binomial(long n, double p) {
            double rarer = Math.min(p, 1 - p), odds = rarer / (1 - rarer);
            long count = n * rarer < Counts.GUESSED ? -1 : Counts.guessed(peek(NORMAL), n, p, p);
            if (count < 0 && n * rarer < Counts.SUMMED) {
                double u = peek(OPEN);
                count = Counts.summed(p > 0.5 ? 1 - u : u, Math.exp(n * Math.log1p(-rarer)), n * odds, odds);
                if (count >= 0 && p > 0.5) count = n - count;
            }
            if (count >= 0) used += stride;
            return count;
        }

        void workOut(int kind, int offset) {
            if (tables[kind] == null) tables[kind] = new double[STEPS];
            if (stride > 1 && scratch == null) scratch = new double[STEPS / stride];
            double[] out = stride == 1 ? tables[kind] : scratch;
            int n = (STEPS - offset) / stride;
            try (Simrng copy = new Simrng(C.simrng_clone(g))) {
                for (int i = 0; i < offset; i++) C.simrng_raw(copy.handle);
                check(switch (kind) {
                    case UNIT -> C.simrng_fill_u01(copy.handle, out, n);
                    case OPEN -> C.simrng_fill_uniform(copy.handle, out, n, 0, 1);
                    case EXPONENTIAL -> C.simrng_fill_exponential(copy.handle, out, n, 1);
                    case NORMAL -> C.simrng_fill_normal(copy.handle, out, n, 0, 1);
                    default -> C.simrng_fill(copy.handle, laws[kind - FIRST_LAW].d(), out, n);
                });
            }
            for (int i = 0; stride > 1 && i < n; i++) tables[kind][offset + i * stride] = out[i];
            ready[kind] |= 1 << offset;
        }

        /** The kind that serves a distribution in this block, or -1 if there are too many. */
        int kindOf(Distribution d) {
            for (int i = 0; i < LAWS; i++) {
                if (laws[i] == null) laws[i] = d;
                if (laws[i] == d) return FIRST_LAW + i;
            }
            return -1;
        }

        long[] words() {
            if (!hasWords) {
                try (Simrng copy = new Simrng(C.simrng_clone(g))) { copy.fillRaw(words); }
                hasWords = true;
            }
            return words;
        }

        /** The library's unbiased integer in 0..last, unsigned. It leaves `used` alone if it cannot serve. */
        long upTo(long last) {
            if (digits == 0 || last != this.last) cut(last);
            long[] words = words();
            long base = largest + 1;
            for (int at = used, tries = 0; at + digits <= STEPS && tries < TRIES; tries++) {
                long high = 0, low = digit(words[at++]);
                for (int i = 1; i < digits; i++) {
                    long product = low * base, carry = Math.multiplyHigh(low, base) + (low >> 63 & base) + (base >> 63 & low);
                    low = product + digit(words[at++]);
                    high = high * base + carry + (below(low, product) ? 1 : 0);
                }
                if (last != 0 && !below(high, width)) continue;
                long bucket = last == 0 ? 0 : high == 0 ? Long.divideUnsigned(low, width) : divide(high, low, width);
                if (below(last, bucket)) continue;
                used = at;
                return antithetic ? last - bucket : bucket;
            }
            return 0;
        }

        long digit(long word) { return below(word, min) ? 0 : word - min; }

        void cut(long last) {
            this.last = last;
            digits = 1;
            if (!below(largest, last)) {
                width = last == largest ? 1 : Long.divideUnsigned(largest - last, last + 1) + 1;
                return;
            }
            BigInteger base = successor(largest), span = successor(last), range = base;
            for (; range.compareTo(span) < 0; digits++) range = range.multiply(base);
            width = range.divide(span).longValue();
        }

        static BigInteger successor(long word) { return new BigInteger(Long.toUnsignedString(word)).add(BigInteger.ONE); }

        static boolean below(long a, long b) { return Long.compareUnsigned(a, b) < 0; }

        /** (high * 2^64 + low) / by, for high < by: long division, as many bits at a time as there is room for. */
        static long divide(long high, long low, long by) {
            int room = Long.numberOfLeadingZeros(by);
            long quotient = 0;
            for (int left = 64, bits; left > 0; left -= bits, low <<= bits) {
                bits = Math.max(1, Math.min(room, left));
                boolean overflows = high < 0;
                high = high << bits | low >>> 64 - bits;
                long part = overflows ? 1 : Long.divideUnsigned(high, by);
                high -= part * by;
                quotient = quotient << bits | part;
            }
            return quotient;
        }
    }

    /** Poisson and binomial quantiles, or -1 where the uniform is too near a step to be sure of the library's answer. */
    private static final class Counts {
        /** Means from the first up are guessed. Below the second, the chance of 0 does not underflow. */
        static final double GUESSED = 20, SUMMED = 500;
        /** Hundreds of times the rounding error of a sum, here or in the library. */
        static final double MARGIN = 1e-10;

        /** From the chance of 0, where P(k + 1) / P(k) is (rate - fall * k) / (k + 1). */
        static long summed(double u, double first, double rate, double fall) {
            int k = 0;
            double sum = first;
            for (double term = first; u >= sum + MARGIN; k++, sum += term) term *= (rate - fall * k) / (k + 1);
            return u < sum - MARGIN ? k : -1;
        }

        /** The library's Cornish-Fisher guess and its error, from a normal z, for the mean n * each. Poisson's p is 0. */
        static long guessed(double z, double n, double each, double p) {
            long whole = (long) (n * each);
            double variance = n * each * (1 - p), sd = Math.sqrt(variance), pq = p * (1 - p), square = z * z;
            double skew = (2 + 2 * p + (1 - 2 * p) * square) / 6, kurtosis = z * (14 * pq - 2 - (1 + 2 * pq) * square) / 72;
            double x = (Math.fma(n, each, -whole) + sd * z) + (skew + kurtosis / sd), floor = Math.floor(x);
            double error = (4 + square * (2 + square)) / (160 * variance) + 1e-13 * sd;
            return Math.abs(x - floor - 0.5) < 0.5 - error && square < variance ? whole + (long) floor : -1;
        }
    }

    /**
     * The library's gamma quantile, which src/distributions/changing/gamma.rs explains. Java rounds as Rust does, so
     * the bits are the same while the constants and the order of operations are. Math's log and exp would differ.
     */
    private static final class Gamma {
        static final double[][] EXPANSION = {
            {1.0, 0.3333333333333333, 0.027777777777778633, -0.0037037037037038617, 0.0002314814814267426,
             5.878894768797433e-05, -2.553644783387437e-05, 4.899078729342878e-06, -2.428426247662357e-07,
             -1.854034260829772e-07, 7.551270792764991e-08, -1.4738111464805968e-08, 2.5992234673066173e-10,
             7.814574651415901e-10},
            {-0.3333333333333333, -0.19444444444444445, -0.008641975308650324, 0.006584362139919546, -0.0011904761899419805,
             -2.9619015077069813e-05, 8.371980341196932e-05, -2.5886866529969604e-05, 3.1607854912857803e-06,
             7.141617876006584e-07, -4.871414176053714e-07, 1.261699473042317e-07, -8.234430565071444e-09,
             -5.948235858442436e-09},
            {0.01975308641975307, -0.011136831275720216, -0.00452184989223074, 0.0019699536764870903, -0.0001726108818141961,
             -0.0001295746851300468, 6.401352521240009e-05, -1.2067699248775644e-05, -1.2909096707964347e-06,
             1.6169859122994792e-06, -5.226140509710189e-07, 6.14057456862255e-08, 2.5449365929137114e-08,
             -1.4548822610773711e-08},
            {0.007211444248507301, 0.001971314531787423, -0.0019049977863625353, 0.00033153004889222774, 0.0001546445948151711,
             -0.00010892212669560946, 2.5849038104966583e-05, 2.337394231563822e-06, -4.030560632359903e-06,
             1.4596636807434081e-06, -1.806780741256593e-07, -8.014391349250025e-08, 5.351498225377615e-08,
             -1.33751742927589e-08},
            {0.0006526298890217855, 0.0017720095646628392, -0.00034221815699753426, -0.0002106260631210991,
             0.0001596548677486863, -3.8088775796741754e-05, -7.441633912498955e-06, 9.103411751522978e-06,
             -3.187331491527845e-06, 2.564665964308672e-07, 2.9317145999016317e-07, -1.6564604354039566e-07,
             3.511189595505621e-08, 3.24940684156081e-09},
            {-0.0012385750377250852, 0.00018480347769895308, 0.0003324209448427603, -0.00021660789245379512,
             3.520451911184571e-05, 2.587999708607664e-05, -1.9675276154925774e-05, 5.493129484430071e-06,
             4.149880369324556e-07, -1.038743046606979e-06, 4.486699477448542e-07, -7.133562007768773e-08,
             -3.1738007683282574e-08, 2.1979118767159983e-08}};
        static final double[] EXP_SERIES = {0.5, 0.16666666666666666, 0.04166666666666668, 0.008333333333333333,
            0.0013888888888879054, 0.00019841269841263285, 2.480158733649766e-05, 2.755731924725567e-06, 2.7557263219790347e-07,
            2.505207105477011e-08, 2.09181596693241e-09, 1.6086642574672407e-10};
        static final double[] LOG_SERIES = {0.666666666666667, 0.3999999999989889, 0.28571428626253836, 0.22222211089379496,
            0.1818289243253687, 0.15331611722055008, 0.14617807153417325};
        static final double[] STIRLING = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156,
            -3617.0 / 122400, 43867.0 / 244188};
        static final double LN_2_HIGH = 0.6931471803691238, LN_2_LOW = 1.9082149292705877e-10;

        /** For a uniform u, whose normal quantile is z. */
        static double quantile(double a, double scale, double u, double z) {
            double w = z / Math.sqrt(a), tail = 0;
            if (a < 100 || Math.abs(w) > 0.5) return scaledExp(scale, logQuantile(a, u, w));
            for (int i = EXPANSION.length - 1; i > 0; i--) tail = tail * (1 / a) + polynomial(EXPANSION[i], w);
            return scale * (a + (a * w * polynomial(EXPANSION[0], w) + tail));
        }

        static double logQuantile(double a, double u, double w) {
            double logLower = log(u), logUpper = log(1 - u), logWhole = logFactorial(a), t = (logLower + logWhole) / a;
            if (t < -37) return t;
            double depth = log(a) - logWhole - logUpper, root = 1 - 1 / (9 * a) + w / 3;
            if (u < 0.5 || a < 1) t += Math.min(scaledExp(1 / (a + 1), t), 0.5);
            if (a < 1 && depth > 1) t = Math.max(t, log(depth - (1 - a) * log(depth + 0.5)));
            else if (a >= 0.3 && root > 0) t = Math.max(t, log(a * root * root * root));
            for (int i = 0; i < 50; i++) {
                double x = scaledExp(1, t), logFront = a * t - x - logWhole;
                boolean lower = x < a + 2;
                double factor = lower ? lowerFactor(a, x) : upperFactor(a, x), slope = (lower ? a : -1) / factor;
                double newton = (lower ? logFront + log(factor) - logLower : logFront + log(a * factor) - logUpper) / slope;
                double step = newton / limited(1 - 0.5 * newton * (a - x - slope), 0.5, 2);
                t -= limited(step, -1, 1);
                if (step * step * (1 + a) < 4e-10) break;
            }
            return t;
        }

        static double lowerFactor(double a, double x) {
            double sum = 1;
            for (double term = 1, next = a; term > 1e-17 * sum; sum += term) term *= x / ++next;
            return sum;
        }

        static double upperFactor(double a, double x) {
            double base = x + 1 - a, ratio = 1 / base, sum = ratio;
            for (double k = 1, term = ratio; Math.abs(term) > 1e-17 * sum; k++, sum += term) {
                double part = k * (k - a) * ratio;
                base += 2;
                ratio = 1 / (base - part);
                term *= part * ratio;
            }
            return sum;
        }

        static double logFactorial(double x) {
            if (x >= 0.05 && x < 8) {
                double product = 1;
                for (int k = 1; k <= 8; k++) product *= x + k;
                return logFactorial(x + 8) - log(product);
            }
            double climbed = 0, y = x;
            for (; y < 8; y++) {
                double sum = 1 + 1 / y;
                climbed += (y + 0.5) * (log(sum) + (1 / y - (sum - 1)) / sum) - 1;
            }
            return (x + 0.5) * log(x) - x + 0.9189385332046728 + (climbed + polynomial(STIRLING, 1 / (y * y)) / y);
        }

        static double scaledExp(double factor, double exponent) {
            double half = limited(0.5 * exponent, -708, 708), k = half * 1.4426950408889634 + (0x1.8p52 + 1023);
            double power = Double.longBitsToDouble(Double.doubleToRawLongBits(k) << 52);
            k -= 0x1.8p52 + 1023;
            double x = (half - k * LN_2_HIGH) - k * LN_2_LOW, square = x * x, fourth = square * square;
            double excess = square * (cubic(EXP_SERIES, 0, x) + (cubic(EXP_SERIES, 4, x) + cubic(EXP_SERIES, 8, x) * fourth) * fourth);
            double root = power * (1 + (x + excess));
            return factor * root * root;
        }

        /** For a positive x that is not subnormal. */
        static double log(double x) {
            long rootHalf = 0x3fe6a09e667f3bcdL, shifted = Double.doubleToRawLongBits(x) + ((1023L << 52) - rootHalf);
            double k = (shifted >>> 52) - 1023, f = Double.longBitsToDouble((shifted & (1L << 52) - 1) + rootHalf) - 1;
            double s = f / (2 + f), z = s * s, square = z * z, high = (LOG_SERIES[4] + LOG_SERIES[5] * z) + LOG_SERIES[6] * square;
            double rest = z * (cubic(LOG_SERIES, 0, z) + high * (square * square));
            return k * LN_2_HIGH + (f - (s * (f - rest) - k * LN_2_LOW));
        }

        static double cubic(double[] c, int at, double x) { return (c[at] + c[at + 1] * x) + (c[at + 2] + c[at + 3] * x) * (x * x); }

        static double polynomial(double[] coefficients, double x) {
            double sum = 0;
            for (int i = coefficients.length - 1; i >= 0; i--) sum = sum * x + coefficients[i];
            return sum;
        }

        static double limited(double x, double low, double high) { return x > low ? Math.min(x, high) : low; }
    }

    /** Single draws in a row before a block is worth its cost. */
    private static final int WARM_UP = 48;
    /** The library's bounds on a mean or a standard deviation, and on a count. */
    private static final double LARGEST = 1e306, LARGEST_COUNT = 1e15;
    /** A report would take a block's copies for replays, so there are none while it records. */
    private static volatile boolean reporting = System.getenv("SIMRNG_REPORT") != null;

    private Pointer handle;
    private Block block;
    private int singles;

    private Simrng(Pointer made) {
        if (made == null) throw new Failure();
        handle = made;
    }

    public Simrng(String spec) { this(C.simrng_new(terminated(spec))); }
    public static Simrng load(String line) { return new Simrng(C.simrng_load(terminated(line))); }
    public Simrng copy() { return new Simrng(C.simrng_clone(g())); }

    @Override public void close() {
        C.simrng_free(handle);
        handle = null;
        block = null;
        singles = 0;
    }

    public static String version() { return C.simrng_version(); }
    public static String simd() { return C.simrng_simd(); }

    public static void reportStart() {
        reporting = true;
        C.simrng_report_start();
    }

    public static String report() { return text(out -> C.simrng_report(out, out.length)); }

    public String spec() { return text(out -> C.simrng_spec(g(), out, out.length)); }
    public String save() { return text(out -> C.simrng_save(g(), out, out.length)); }

    public void seed(long seed) { check(C.simrng_seed(g(), seed)); }
    public void setState(long... words) { check(C.simrng_set_state(g(), words, words.length)); }

    public long[] state() {
        long[] words = new long[(int) C.simrng_get_state(g(), null, 0)];
        C.simrng_get_state(g(), words, words.length);
        return words;
    }

    public long stream() { return place()[0][0]; }
    public long substream() { return place()[1][0]; }
    public void select(long stream, long substream) { check(C.simrng_select(g(), stream, substream)); }
    public void selectName(String name) { check(C.simrng_select_name(g(), terminated(name))); }
    public void nextSubstream() { check(C.simrng_next_substream(g())); }
    public void resetSubstream() { check(C.simrng_reset_substream(g())); }
    public void resetStream() { check(C.simrng_reset_stream(g())); }
    public void advance(long steps) { check(C.simrng_advance(g(), steps)); }
    public void setThreads(int threads) { check(C.simrng_set_threads(g(), natural(threads, "threads"))); }
    public void advancePow2(long n, int e) { check(C.simrng_advance_pow2(g(), n, natural(e, "e"))); }

    public void setAntithetic(boolean on) {
        check(C.simrng_set_antithetic(g(), on ? 1 : 0));
        if (block != null) block.antithetic = on;
    }

    @Override public int nextInt() { return (int) integer(0, 0xffffffffL); }
    @Override public long nextLong() { return integer(Long.MIN_VALUE, Long.MAX_VALUE) - Long.MIN_VALUE; }
    @Override public float nextFloat() { return u01f(); }
    /** As u01, but never 1, which the interface forbids and a few specs allow, nor 0. */
    @Override public double nextDouble() { return uniform(0, 1); }

    public long raw() { return buffered() ? block.words()[block.used++] : C.simrng_raw(handle); }
    public double u01() { return buffered() ? block.next(Block.UNIT) : C.simrng_u01(handle); }
    public float u01f() { return Math.min((float) uniform(0, 1), Math.nextDown(1f)); }

    public double uniform(double low, double high) {
        if (!(low <= high && high - low < Double.POSITIVE_INFINITY)) return checked(C.simrng_uniform(g(), low, high));
        if (!buffered()) return C.simrng_uniform(handle, low, high);
        double x = low + (high - low) * block.next(Block.OPEN);
        return x < high ? x : high;
    }

    public double exponential(double mean) {
        if (!(mean > 0 && mean <= LARGEST)) return checked(C.simrng_exponential(g(), mean));
        return buffered() ? mean * block.next(Block.EXPONENTIAL) : C.simrng_exponential(handle, mean);
    }

    public double normal(double mean, double sd) {
        if (!(Math.abs(mean) <= LARGEST && sd >= 0 && sd <= LARGEST)) return checked(C.simrng_normal(g(), mean, sd));
        return buffered() ? mean + sd * block.next(Block.NORMAL) : C.simrng_normal(handle, mean, sd);
    }

    /** From low to high, both included. */
    public long integer(long low, long high) {
        if (low <= high && buffered()) {
            int before = block.used;
            long value = block.upTo(high - low);
            if (block.used != before) return low + value;
        }
        long value = C.simrng_int(settled(), low, high);
        if (low > high) throw new Failure();
        return value;
    }

    public double draw(Distribution d) {
        Pointer law = d.d();
        int kind = d.inverts && buffered() ? block.kindOf(d) : -1;
        return kind >= 0 ? block.next(kind) : checked(C.simrng_draw(g(), law));
    }

    public long poisson(double mean) {
        long count = mean >= 0 && mean <= LARGEST_COUNT && buffered() ? block.poisson(mean) : -1;
        return count >= 0 ? count : counted(C.simrng_poisson(settled(), mean));
    }

    public long binomial(long n, double p) {
        long count = n >= 0 && n <= LARGEST_COUNT && p >= 0 && p <= 1 && buffered() ? block.binomial(n, p) : -1;
        return count >= 0 ? count : counted(C.simrng_binomial(settled(), n, p));
    }

    public double gamma(double shape, double scale) {
        boolean served = shape >= 1e-3 && shape <= 1e10 && scale >= 1e-290 && scale <= 1e290 && buffered();
        if (!served) return checked(C.simrng_gamma(settled(), shape, scale));
        return Gamma.quantile(shape, scale, block.peek(Block.OPEN), block.next(Block.NORMAL));
    }

    /** Puts a list in random order: the same order as in C. */
    public <T> void shuffle(List<T> items) {
        List<T> before = new ArrayList<>(items);
        int[] order = new int[before.size()];
        Arrays.setAll(order, i -> i);
        check(C.simrng_shuffle(g(), order, order.length, Integer.BYTES));
        Collections.copy(items, Arrays.stream(order).mapToObj(before::get).toList());
    }

    /** Fills out with distinct numbers from 0 to population - 1, in random order. */
    public void sample(long population, long[] out) {
        if (population < 0) throw new IllegalArgumentException("population is " + population + ", but must not be negative");
        check(C.simrng_sample(g(), population, out, out.length));
    }

    public void fill(double[] out, Distribution d) { check(C.simrng_fill(g(), d.d(), out, out.length)); }
    public void fillRaw(long[] out) { check(C.simrng_fill_raw(g(), out, out.length)); }
    public void fillU01(double[] out) { check(C.simrng_fill_u01(g(), out, out.length)); }
    public void fillU01(float[] out) { check(C.simrng_fill_u01f(g(), out, out.length)); }
    public void fillInteger(long[] out, long low, long high) { check(C.simrng_fill_int(g(), out, out.length, low, high)); }
    public void fillUniform(double[] out, double low, double high) { check(C.simrng_fill_uniform(g(), out, out.length, low, high)); }
    public void fillExponential(double[] out, double mean) { check(C.simrng_fill_exponential(g(), out, out.length, mean)); }
    public void fillNormal(double[] out, double mean, double sd) { check(C.simrng_fill_normal(g(), out, out.length, mean, sd)); }

    /** The handle, at the place that the draws so far have reached. */
    private Pointer settled() {
        if (handle == null) throw new IllegalStateException("the generator is closed");
        if (singles == WARM_UP) block.settle();
        return handle;
    }

    /** The same, for any call but a single draw that a block could serve. */
    private Pointer g() {
        settled();
        singles = 0;
        return handle;
    }

    /** Whether the block serves the next draw. If it does not, the handle is open and in its place. */
    private boolean buffered() { return singles == WARM_UP && block.used + block.stride <= Block.STEPS || prepare(); }

    private boolean prepare() {
        settled();
        if (reporting) singles = 0;
        if (singles == WARM_UP - 1 && block == null) block = new Block(handle);
        if (singles < WARM_UP) singles++;
        return singles == WARM_UP;
    }

    private long[][] place() {
        long[][] place = new long[2][1];
        check(C.simrng_get_stream(g(), place[0], place[1]));
        return place;
    }

    private static void check(int status) {
        if (status != 0) throw new Failure();
    }

    private static double checked(double variate) {
        if (Double.isNaN(variate)) throw new Failure();
        return variate;
    }

    private static long counted(long count) {
        if (count < 0) throw new Failure();
        return count;
    }

    private static int natural(int value, String name) {
        if (value < 0) throw new IllegalArgumentException(name + " is " + value + ", but must not be negative");
        return value;
    }

    /** UTF-8 whatever the locale, so that a name picks the same stream in every language. */
    private static byte[] terminated(String text) {
        if (text.indexOf('\0') >= 0) throw new IllegalArgumentException("the text contains a NUL character");
        return (text + '\0').getBytes(StandardCharsets.UTF_8);
    }

    /** The whole text of a function that writes as snprintf does. */
    private static String text(ToLongFunction<byte[]> write) {
        for (byte[] out = new byte[256]; ; ) {
            int length = (int) write.applyAsLong(out);
            if (length < out.length) return new String(out, 0, length, StandardCharsets.UTF_8);
            out = new byte[length + 1];
        }
    }
}
