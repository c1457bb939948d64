import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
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
        static native int simrng_bits32(Pointer g);
        static native long simrng_bits64(Pointer g);
        static native double simrng_u01(Pointer g);
        static native float simrng_u01f(Pointer g);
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
    }

    private Pointer handle;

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
    }

    public static String version() { return C.simrng_version(); }
    public static String simd() { return C.simrng_simd(); }
    public static void reportStart() { C.simrng_report_start(); }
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
    public void setAntithetic(boolean on) { check(C.simrng_set_antithetic(g(), on ? 1 : 0)); }
    public void setThreads(int threads) { check(C.simrng_set_threads(g(), natural(threads, "threads"))); }
    public void advancePow2(long n, int e) { check(C.simrng_advance_pow2(g(), n, natural(e, "e"))); }

    @Override public int nextInt() { return C.simrng_bits32(g()); }
    @Override public long nextLong() { return C.simrng_bits64(g()); }
    @Override public float nextFloat() { return u01f(); }
    /** As u01, but never 1, which the interface forbids and a few specs allow, nor 0. */
    @Override public double nextDouble() { return uniform(0, 1); }

    public long raw() { return C.simrng_raw(g()); }
    public double u01() { return C.simrng_u01(g()); }
    public float u01f() { return C.simrng_u01f(g()); }
    public double uniform(double low, double high) { return checked(C.simrng_uniform(g(), low, high)); }
    public double exponential(double mean) { return checked(C.simrng_exponential(g(), mean)); }
    public double normal(double mean, double sd) { return checked(C.simrng_normal(g(), mean, sd)); }

    /** From low to high, both included. */
    public long integer(long low, long high) {
        long value = C.simrng_int(g(), low, high);
        if (low > high) throw new Failure();
        return value;
    }

    public void fillRaw(long[] out) { check(C.simrng_fill_raw(g(), out, out.length)); }
    public void fillU01(double[] out) { check(C.simrng_fill_u01(g(), out, out.length)); }
    public void fillU01(float[] out) { check(C.simrng_fill_u01f(g(), out, out.length)); }
    public void fillInteger(long[] out, long low, long high) { check(C.simrng_fill_int(g(), out, out.length, low, high)); }
    public void fillUniform(double[] out, double low, double high) { check(C.simrng_fill_uniform(g(), out, out.length, low, high)); }
    public void fillExponential(double[] out, double mean) { check(C.simrng_fill_exponential(g(), out, out.length, mean)); }
    public void fillNormal(double[] out, double mean, double sd) { check(C.simrng_fill_normal(g(), out, out.length, mean, sd)); }

    private Pointer g() {
        if (handle == null) throw new IllegalStateException("the generator is closed");
        return handle;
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
