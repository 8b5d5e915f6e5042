package io.tundish.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** The real launcher, in a project whose Maven only counts its runs and whose Java only prints its arguments. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Isolated("A process that another thread starts can hold a new script open, and then the script cannot be run")
class LauncherIT {
    @TempDir
    Path home;

    private Path project;
    private Path source;

    @BeforeEach
    void layOutProject() throws IOException {
        project = home.resolve("a project");
        source = Files.createDirectories(project.resolve("src/main")).resolve("A.java");
        Files.createFile(source);
        Files.createFile(project.resolve("pom.xml"));
        script(project.resolve("tundish"), Files.readString(Path.of("tundish")));
        Files.copy(
                Path.of("packaging/launch.sh"),
                Files.createDirectory(project.resolve("packaging")).resolve("launch.sh"));
        script(project.resolve("mvnw"), """
                #!/bin/sh
                echo run >> builds
                echo "compiler output"
                [ ! -s src/main/A.java ] || exit 1
                mkdir -p target/quarkus-app
                touch target/quarkus-app/quarkus-run.jar target/quarkus-artifact.properties
                """);
        script(Files.createDirectories(home.resolve("jdk/bin")).resolve("java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        Files.createSymbolicLink(home.resolve("link"), Path.of("a project/tundish"));
    }

    @Test
    void buildsOnlyWhenASourceIsNewerThanTheBuild() throws Exception {
        assertThat(output(launch("", "plan", "my *.json")))
                .endsWith("plan", "my *.json")
                .doesNotContain("compiler output");
        output(launch("", "plan"));
        assertThat(builds()).isEqualTo(1);

        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(10)));
        output(launch("", "plan"));
        assertThat(builds()).isEqualTo(2);
    }

    @Test
    void twoStartsAtOnceShareOneBuildDespiteTheLockOfADeadOne() throws Exception {
        Process dead = new ProcessBuilder("true").start().onExit().join();
        Files.createSymbolicLink(
                Files.createDirectories(project.resolve("target")).resolve("launcher.lock"), Path.of("" + dead.pid()));

        Process first = launch("", "plan");
        Process second = launch("", "check");

        assertThat(output(first)).endsWith("plan");
        assertThat(output(second)).endsWith("check");
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void aFailedBuildIsShownAndRunsNothing() throws Exception {
        Files.writeString(source, "broken");

        Process launch = launch("", "plan");

        assertThat(launch.waitFor()).isEqualTo(1);
        assertThat(launch.getInputStream()).isEmpty();
        assertThat(launch.getErrorStream()).asString(UTF_8).contains("compiler output", "the build failed");
    }

    @Test
    void theUsersJavaOptionsReplaceTheCollectorAndComeAfterTheHeap() throws Exception {
        assertThat(output(launch("-XX:+UseZGC -Xmx3g", "plan")))
                .containsSubsequence("-Xmx1200m", "-XX:+UseZGC", "-Xmx3g", "-jar")
                .doesNotContain("-XX:+UseParallelGC");
    }

    private Process launch(String javaOptions, String... arguments) throws IOException {
        var command = new ArrayList<>(List.of("./link"));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).directory(home.toFile());
        builder.environment().put("JAVA_HOME", home.resolve("jdk").toString());
        builder.environment().put("JAVA_OPTS", javaOptions);
        return builder.start();
    }

    private static List<String> output(Process launch) throws InterruptedException {
        assertThat(launch.waitFor()).isZero();
        return launch.inputReader(UTF_8).lines().toList();
    }

    private int builds() throws IOException {
        return Files.readAllLines(project.resolve("builds")).size();
    }

    private static void script(Path file, String text) throws IOException {
        Files.setPosixFilePermissions(Files.writeString(file, text), PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
