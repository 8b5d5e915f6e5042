package io.tundish.bench;

import io.tundish.files.Table;
import io.tundish.files.Words;
import io.tundish.model.Problem;
import io.tundish.solver.Solver;
import io.tundish.solver.StopSignal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Starts solves and stops them at random moments, to see how soon they return and whether they leave anything behind. */
final class Stops {
    private static final int ROUNDS = 150;

    private Stops() {}

    static String run(List<Problem> problems, Runs runs, double seconds, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Table table = new Table(List.of(
                "Solves", "Longest wait after a stop (ms)", "Solver threads left", "Memory outside the heap (MB)"));
        double longest = 0;
        for (int round = 1; round <= ROUNDS; round++) {
            StopSignal stop = new StopSignal();
            AtomicLong stoppedAt = new AtomicLong();
            CompletableFuture<Void> stopper = CompletableFuture.runAsync(
                    () -> {
                        stoppedAt.set(System.nanoTime());
                        stop.stop();
                    },
                    CompletableFuture.delayedExecutor(
                            (long) (random.nextDouble() * 100 * seconds), TimeUnit.MILLISECONDS));
            Solver.solve(
                    problems.get(round % problems.size()),
                    runs.options(seconds / 8).withSeed(round),
                    stop,
                    better -> {});
            long returnedAt = System.nanoTime();
            stopper.join();
            longest = Math.max(longest, (returnedAt - stoppedAt.get()) / 1e6);
            if (round % 50 == 0) {
                long threads = Thread.getAllStackTraces().keySet().stream()
                        .filter(thread -> thread.getName().startsWith("solver-"))
                        .count();
                table.row(List.of("" + round, Words.format("%.0f", longest), "" + threads, nativeMegabytes()));
            }
        }
        return table.toString();
    }

    /** What the process holds less the heap, which is only right if the heap is touched in full at the start. */
    private static String nativeMegabytes() {
        try (Stream<String> status = Files.lines(Path.of("/proc/self/status"))) {
            return status.filter(line -> line.startsWith("VmRSS:"))
                    .map(line -> Words.format(
                            "%.0f",
                            Long.parseLong(line.replaceAll("\\D", "")) / 1024.0
                                    - Runtime.getRuntime().totalMemory() / 1048576.0))
                    .findFirst()
                    .orElse("unknown");
        } catch (IOException notLinux) {
            return "unknown";
        }
    }
}
