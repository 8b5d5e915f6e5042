package io.tundish.solver.search.data;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A fast seeded source of chance (SplitMix64) for one thread. */
public final class FastRandom {
    private static final double[] EXPONENTIAL = IntStream.range(0, 4096)
            .mapToDouble(i -> -StrictMath.log((i + 0.5) / 4096))
            .toArray();

    private long state;

    public FastRandom(long seed) {
        state = new SplittableRandom(seed).nextLong();
    }

    /** 32 random bits, not negative. */
    private long bits() {
        state += 0x9e3779b97f4a7c15L;
        long mixed = (state ^ (state >>> 33)) * 0x62a9d9ed799705f5L;
        return ((mixed ^ (mixed >>> 28)) * 0xcb24d0a5c88c35b3L) >>> 32;
    }

    public int below(int bound) {
        return (int) ((bits() * bound) >>> 32);
    }

    public boolean coin() {
        return bits() >>> 31 == 0;
    }

    public boolean chance(double share) {
        return bits() < (long) (share * 0x1p32);
    }

    /** Plus or minus one most of the time, and further with half the chance at each step. */
    public int step() {
        long bits = bits();
        int size = 1 + Long.numberOfTrailingZeros(bits | 1L << 30);
        return bits >>> 31 == 0 ? size : -size;
    }

    /** Exponentially distributed, with a mean of one. */
    public double exponential() {
        return EXPONENTIAL[(int) (bits() >>> 20)];
    }

    /** From which {@link #resume} gives the same numbers again. */
    public long state() {
        return state;
    }

    public void resume(long earlier) {
        state = earlier;
    }
}
