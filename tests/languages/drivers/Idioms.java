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

    public static void main(String[] unused) {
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
