import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** What is Java's own: RandomGenerator, closing and exceptions. Run it with -ea. */
public final class Idioms {
    private static String refusal(Runnable call) {
        try {
            call.run();
            return "";
        } catch (IllegalArgumentException | IllegalStateException failure) {
            return failure.getMessage();
        }
    }

    /** The first uniforms of RngStreams' second stream are 0.7596, 0.9783, 0.6851 and 0.2793. */
    private static void distributions() {
        try (Simrng g = new Simrng(""); Simrng.Distribution d = new Simrng.Distribution("weibull", 2, 3)) {
            g.select(1, 0);
            double x = g.draw(d);
            assert Math.abs(x - 3 * Math.sqrt(-Math.log1p(-0.7595818622487196))) < 1e-10;
            assert d.quantile(0.7595818622487196) == x && Math.abs(d.cdf(3) + Math.expm1(-1)) < 1e-12;
            assert d.spec().equals("weibull:shape=2,scale=3");
            assert g.poisson(1) == 3 && g.binomial(2, 0.5) == 1 && Math.abs(g.gamma(1, 1) + Math.log(1 - 0.2793)) < 1e-3;

            List<String> cards = new ArrayList<>(List.of("a", "b", "c", "d"));
            long[] chosen = new long[3];
            g.resetStream();
            g.shuffle(cards);
            g.resetStream();
            g.sample(4, chosen);
            assert cards.equals(List.of("d", "a", "b", "c")) && chosen[0] == 3 && chosen[1] == 0 && chosen[2] == 1;

            assert refusal(() -> new Simrng.Distribution("gama:1,1")).contains("did you mean gamma");
            assert refusal(() -> g.poisson(-1)).contains("-1");
            assert refusal(() -> g.sample(2, chosen)).contains("0..2");
            Simrng.Distribution closed = new Simrng.Distribution("poisson:3");
            closed.close();
            assert refusal(() -> g.draw(closed)).contains("closed");
        }
    }

    /** A block serves the draws of a generator in steady use, and a refusal among them moves nothing. */
    private static void steadyUse() throws ReflectiveOperationException {
        try (Simrng g = new Simrng("lehmer")) {
            for (int i = 0; i < 100; i++) g.u01();
            var block = Simrng.class.getDeclaredField("block");
            block.setAccessible(true);
            assert block.get(g) != null;
            // A draw by the library would start the block again.
            var used = block.get(g).getClass().getDeclaredField("used");
            used.setAccessible(true);
            int before = used.getInt(block.get(g));
            for (int i = 1; i <= 100; i++) {
                g.poisson(i);
                g.binomial(i, 0.7);
                g.gamma(i, 1);
            }
            assert used.getInt(block.get(g)) == before + 300;
            assert refusal(() -> g.poisson(2e15)).contains("mean") && refusal(() -> g.binomial(5, 1.5)).contains("p is 1.5");
            assert refusal(() -> g.gamma(1e-4, 1)).contains("shape") && refusal(() -> g.gamma(1, 0)).contains("scale");
            assert refusal(() -> g.normal(0, Double.NaN)).contains("NaN") && refusal(() -> g.integer(2, 1)).contains("low");
            long x = 123456789;
            for (int i = 0; i <= 400; i++) x = x * 48271 % Integer.MAX_VALUE;
            assert g.raw() == x;
        }
    }

    public static void main(String[] unused) throws ReflectiveOperationException {
        distributions();
        steadyUse();
        Random theirs = new Random(-42);
        Simrng ours = new Simrng("java");
        ours.seed(-42);
        for (int i = 0; i < 1000; i++) {
            assert ours.nextInt() == theirs.nextInt();
            assert ours.nextDouble() == theirs.nextDouble();
        }
        assert ours.ints(1000, 1, 7).distinct().sum() == 21;
        ours.fillU01(new double[0]);
        assert refusal(() -> ours.advancePow2(1, -1)).contains("e is -1");
        assert refusal(() -> ours.selectName("a\0b")).contains("NUL");
        ours.close();
        ours.close();
        assert refusal(ours::raw).contains("closed");

        assert Simrng.report().contains("not recording");
        Simrng.reportStart();
        assert !Simrng.report().contains("not recording");
        assert System.out.printf("passed%n") != null;
    }
}
