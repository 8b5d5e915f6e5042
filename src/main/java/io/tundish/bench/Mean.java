package io.tundish.bench;

import io.tundish.files.Words;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The mean of some runs' results, and its standard error, which is NaN for a single run. */
public record Mean(double value, double error) {
    public static Mean of(DoubleStream results) {
        double[] all = results.toArray();
        double mean = Arrays.stream(all).average().orElseThrow();
        double squares =
                Arrays.stream(all).map(each -> (each - mean) * (each - mean)).sum();
        return new Mean(mean, Math.sqrt(squares / (all.length - 1) / all.length));
    }

    /** In a format such as {@code %+.1f}, with the error if there is one. */
    public String text(String format) {
        return Words.format(format, value)
                + (Double.isNaN(error) ? "" : Words.format(" ± " + format.replace("+", ""), error));
    }
}
