package io.tundish.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.Tools;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The release archive, unpacked elsewhere. {@code -Dother.java=HOME} runs it on another JDK or JRE. */
@Order(7)
class ArchiveIT {
    @Test
    void plansAndRunsTheDemoThroughALinkFromAPathWithSpaces() throws IOException {
        Path home = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "my tools ");
        // The last step of -Drelease package; this build has done the others. Compressing it would take most of the
        // time.
        Tools.run("./mvnw", "--batch-mode", "-Drelease", "-Darchive.format=tar", "assembly:single");
        try (Stream<Path> made = Files.list(Path.of("target/release"))) {
            Tools.run(
                    "tar",
                    "-xf",
                    made.filter(file -> file.toString().endsWith(".tar"))
                            .findFirst()
                            .orElseThrow()
                            .toString(),
                    "--strip-components=1",
                    "-C",
                    Files.createDirectory(home.resolve("the release")).toString());
        }
        String link = Files.createSymbolicLink(home.resolve("tundish"), Path.of("the release/bin/tundish"))
                .toString();
        String problem = home.resolve("a problem.json").toString();
        Map<String, String> environment = Map.of(
                "JAVA_HOME",
                System.getProperty("other.java", System.getProperty("java.home")),
                "JAVA_OPTS",
                TundishProcess.QUICK_COMPILER,
                "XDG_CACHE_HOME",
                home.resolve("cache").toString());

        assertThat(TundishProcess.launch("archive", environment, List.of(link, "generate", "--out", problem))
                        .exitCode())
                .isZero();
        TundishProcess plan =
                TundishProcess.launch("archive", environment, List.of(link, "plan", problem, "--seconds", "3"));
        assertThat(plan.exitCode()).isZero();
        assertThat(plan.out()).contains("\"sequences\"");
        assertThat(plan.err()).doesNotContain("could not be loaded", "WARNING");
        try (TundishProcess demo = TundishProcess.launch(
                "archive", environment, List.of(link, "demo", "--port", "0", "--kafka-port", "0"))) {
            demo.awaitOut("plan 1 ");
            assertThat(demo.stop()).isZero();
        }
    }
}
