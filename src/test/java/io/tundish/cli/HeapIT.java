package io.tundish.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.TundishProcess;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code plan} does in a heap that is small for its problem. */
class HeapIT {
    @TempDir
    Path folder;

    @Test
    void usesNoMoreThreadsThanFit() {
        try (var plan = plan(generated(3000, 40), 256)) {
            assertThat(plan.exitCode()).as(plan.err()).isZero();
            assertThat(plan.err()).contains("Valid");
        }
    }

    @Test
    void saysWhatHeapALongHorizonNeeds() {
        try (var plan = plan(generated(3000, 366), 64)) {
            assertThat(plan.exitCode()).isEqualTo(1);
            assertThat(plan.err())
                    .contains("3000 orders over 366 days need a heap of about", "JAVA_OPTS")
                    .doesNotContain("\tat ");
        }
    }

    @Test
    void saysWhatToDoWhenTheFileAloneFillsTheHeap() {
        try (var plan = plan(generated(50_000, 14), 16)) {
            assertThat(plan.exitCode()).isEqualTo(1);
            assertThat(plan.err())
                    .contains("tundish: out of memory", "JAVA_OPTS")
                    .doesNotContain("\tat ");
        }
    }

    private Path generated(int orders, int days) {
        Path file = folder.resolve("problem.json");
        CommandRun ran =
                CommandRun.run("generate", "--orders", orders, "--days", days, "--patterns", 50, "--out", file);
        assertThat(ran.exit()).as(ran.err()).isZero();
        return file;
    }

    private static TundishProcess plan(Path problem, int megabytes) {
        return TundishProcess.start(
                Map.of(TundishProcess.JVM, "-XX:+UseSerialGC -Xmx" + megabytes + "m"),
                "plan",
                problem.toString(),
                "--threads",
                "64",
                "--work",
                "0.05");
    }
}
