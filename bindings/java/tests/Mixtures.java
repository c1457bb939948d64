import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Any mixture of single draws equals the library's, which a generator that has no block makes. The arguments are specs. */
public final class Mixtures {
    private static final long[] SPANS = {0, 1, 5, 32767, 32768, 2147483645L, 3000000000L, 4294967086L, 4294967295L,
        1L << 40, 1L << 62, Long.MAX_VALUE, Long.MIN_VALUE + 99, -2, -1};
    private static final List<Simrng.Distribution> LAWS = new ArrayList<>();

    /** Spread evenly over the powers of ten, and half the time over those most in use. */
    private static double size(SplittableRandom choice, double least, double most) {
        return Math.pow(10, choice.nextBoolean() ? choice.nextDouble(least, most) : choice.nextDouble(-1, 3));
    }

    /** Any other call starts the count of single draws again, so the next one is the library's. */
    private static Simrng unbuffered(Simrng g) {
        g.fillRaw(new long[0]);
        return g;
    }

    private static void step(SplittableRandom choice, int kind, Simrng single, Simrng bulk) {
        double[] x = new double[1];
        float[] f = new float[1];
        long[] k = new long[1];
        double a = choice.nextDouble(-5, 5), b = choice.nextDouble(0.1, 9);
        long span = choice.nextBoolean() ? SPANS[choice.nextInt(SPANS.length)] : choice.nextLong() >>> choice.nextInt(64);
        Simrng.Distribution d = LAWS.get(choice.nextInt(choice.nextInt(50) == 0 ? LAWS.size() : 3));
        boolean same = switch (kind) {
            case -6 -> {
                double mean = choice.nextInt(50) == 0 ? 0 : size(choice, -17, 15);
                yield single.poisson(mean) == unbuffered(bulk).poisson(mean);
            }
            case -5 -> {
                // With chances in quarters, a small modulus gives uniforms that are exactly on a step.
                long n = (long) size(choice, 0, 15);
                double rare = choice.nextBoolean() ? choice.nextInt(3) / 4.0 : 1 / (1 + size(choice, 0, 18)), p = a > 0 ? rare : 1 - rare;
                yield single.binomial(n, p) == unbuffered(bulk).binomial(n, p);
            }
            case -4 -> {
                double shape = size(choice, -3, 10), scale = size(choice, -289, 289);
                yield single.gamma(shape, scale) == unbuffered(bulk).gamma(shape, scale);
            }
            case 0 -> { bulk.fillU01(x); yield single.u01() == x[0]; }
            case 1 -> { bulk.fillU01(f); yield single.u01f() == f[0]; }
            case 2 -> { bulk.fillUniform(x, a, a + b); yield single.uniform(a, a + b) == x[0]; }
            case 3 -> { bulk.fillExponential(x, b); yield single.exponential(b) == x[0]; }
            case 4 -> { bulk.fillNormal(x, a, b); yield single.normal(a, b) == x[0]; }
            case 5 -> { bulk.fillRaw(k); yield single.raw() == k[0]; }
            case 6 -> { bulk.fill(x, d); yield single.draw(d) == x[0]; }
            case 7 -> { bulk.fillUniform(x, -1e308, 1e308); yield single.uniform(-1e308, 1e308) == x[0]; }
            case 8 -> single.save().equals(bulk.save());
            case 9 -> { single.setAntithetic(a > 0); bulk.setAntithetic(a > 0); yield single.save().equals(bulk.save()); }
            case 10 -> { single.resetStream(); bulk.resetStream(); yield Arrays.equals(single.state(), bulk.state()); }
            default -> {
                long low = Long.MIN_VALUE;
                bulk.fillInteger(k, low, low + span);
                yield single.integer(low, low + span) == k[0];
            }
        };
        if (!same) throw new AssertionError(bulk.spec() + ": kind " + kind + ", span " + span);
    }

    public static void main(String[] specs) {
        for (String spec : List.of("gamma:2.5,1", "poisson:20", "normal:0,1,min=0", "int:1,3000000000")) {
            LAWS.add(new Simrng.Distribution(spec));
        }
        for (int i = 1; i < 20; i++) LAWS.add(new Simrng.Distribution("exponential", i));
        SplittableRandom choice = new SplittableRandom(1);
        for (String spec : specs) {
            try (Simrng bulk = new Simrng(spec)) {
                bulk.setAntithetic(choice.nextBoolean());
                try (Simrng single = Simrng.load(bulk.save())) {
                    for (int i = 0; i < 20_000; i++) {
                        int kind = choice.nextInt(1500) == 0 ? choice.nextInt(7, 11) : choice.nextInt(-6, 7);
                        step(choice, kind, single, bulk);
                    }
                    step(choice, 8, single, bulk);
                }
            }
        }
        System.out.println("passed");
    }
}
