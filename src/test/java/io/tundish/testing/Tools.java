package io.tundish.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs programs beside the JDK. A test that needs a missing one is skipped, but fails in CI. */
public final class Tools {
    private Tools() {}

    public static void require(boolean present, String what) {
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            assertThat(present).as("CI must have " + what).isTrue();
        }
        assumeTrue(present, "this machine lacks " + what);
    }

    public static Optional<Path> onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** A program on the PATH, or where Debian keeps those for root. */
    public static Path required(String program) {
        Optional<Path> found = onPath(program)
                .or(() -> Optional.of(Path.of("/usr/sbin", program)).filter(Files::isExecutable));
        require(found.isPresent(), program);
        return found.orElseThrow();
    }

    /** A file that {@code .ci/servers} has installed. */
    public static Path installed(String file) {
        Path path = Path.of(System.getProperty("user.home"), ".cache", "tundish-test-servers", file);
        require(Files.exists(path), file + ", which .ci/servers installs");
        return path;
    }

    public static boolean isRoot() {
        return System.getProperty("user.name").equals("root");
    }

    /** The output of a script, which stops at its first failure. */
    public static String script(Path folder, Map<String, String> variables, String script) {
        List<String> command = new ArrayList<>(List.of("env", "--chdir=" + folder));
        variables.forEach((name, value) -> command.add(name + "=" + value));
        command.addAll(List.of("bash", "-eo", "pipefail", "-c", script));
        return run(command.toArray(String[]::new));
    }

    /** The output of a command in the project's folder, which must succeed. */
    public static String run(String... command) {
        require(command[0].contains("/") || onPath(command[0]).isPresent(), command[0]);
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.onExit().join().exitValue())
                    .as("%s%n%s", List.of(command), output)
                    .isZero();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
