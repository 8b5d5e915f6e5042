package io.tundish.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The packaged application as a real process, with its output kept in files under {@code target/it-logs}. */
public final class TundishProcess implements AutoCloseable {
    /** Far more than any step needs, so that only a hang reaches it. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    /** The setting that replaces the JVM options, which otherwise favour a quick start. */
    public static final String JVM = "JAVA_OPTS";

    /** The setting that adds one JVM option to those. */
    public static final String MORE_JVM = "MORE_JAVA_OPTS";

    /** The setting that names the jar of another build. */
    public static final String OTHER_JAR = "OTHER_JAR";

    /** For a process that runs for seconds, beside others. */
    public static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

    static final Path TARGET = Path.of("target").toAbsolutePath();
    static final Path JAR = TARGET.resolve("quarkus-app/quarkus-run.jar");
    static final String QUICK_START = QUICK_COMPILER + " -XX:+UseSerialGC";

    /** A build started in the background ignores SIGINT, and so would its children. GNU's env can undo that. */
    private static final List<String> HEEDING_SIGINT =
            run("env", "--default-signal=INT", "true") ? List.of("env", "--default-signal=INT") : List.of();

    private final Process process;
    private final Path out;
    private final Path err;
    private volatile String url;

    private TundishProcess(Process process, Path out, Path err) {
        this.process = process;
        this.out = out;
        this.err = err;
    }

    public static TundishProcess start(String... arguments) {
        return start(Map.of(), arguments);
    }

    /** Starts a command. A setting is named as a property ({@code tundish.clock.start}) or as a variable. */
    public static TundishProcess start(Map<String, String> settings, String... arguments) {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-CreateCoredumpOnCrash",
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-Dtundish.cache=" + folder("cache"),
                // A killed process leaves its temporary files behind.
                "-Djava.io.tmpdir=" + folder("it-tmp")));
        command.addAll(List.of(settings.getOrDefault(JVM, QUICK_START).split(" ")));
        if (!settings.containsKey(JVM) && !settings.containsKey(OTHER_JAR) && ClassArchive.pays()) {
            command.add(ClassArchive.option());
        }
        if (settings.containsKey(MORE_JVM)) {
            command.add(settings.get(MORE_JVM));
        }
        var variables = new HashMap<String, String>();
        settings.forEach((name, value) -> {
            if (name.contains(".")) {
                command.add("-D" + name + "=" + value);
            } else {
                variables.put(name, value);
            }
        });
        command.addAll(List.of("-jar", settings.getOrDefault(OTHER_JAR, JAR.toString())));
        command.addAll(List.of(arguments));
        return launch(arguments.length == 0 ? "" : arguments[0], variables, command);
    }

    /** Starts any program, in an empty folder whose name begins with {@code name}. */
    public static TundishProcess launch(String name, Map<String, String> variables, List<String> command) {
        try {
            Path folder = Files.createTempDirectory(folder("it-logs"), name + "-");
            var builder = new ProcessBuilder(Stream.concat(HEEDING_SIGINT.stream(), command.stream())
                            .toList())
                    .directory(folder.toFile())
                    .redirectOutput(folder.resolve("out").toFile())
                    .redirectError(folder.resolve("err").toFile());
            // A developer's own broker and database must never see a test.
            builder.environment()
                    .keySet()
                    .removeIf(variable -> variable.matches("(KAFKA|QUARKUS|TUNDISH|MP)_.*|J.*_OPTIONS|JAVA_OPTS"));
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            builder.environment().putAll(variables);
            return new TundishProcess(builder.start(), folder.resolve("out"), folder.resolve("err"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path folder(String name) {
        try {
            return Files.createDirectories(TARGET.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts {@code serve} on free ports. It embeds whatever the settings do not name. */
    public static TundishProcess serve(Path data, Map<String, String> settings) {
        return start(settings, "serve", "--data", data.toString(), "--port", "0", "--kafka-port", "0");
    }

    public TundishProcess awaitReady() {
        awaitErr("Tundish is ready");
        return this;
    }

    /** Such as {@code http://127.0.0.1:8080}. */
    public String url() {
        if (url == null) {
            url = awaitErr("HTTP +(http://[^/]+)").group(1);
        }
        return url;
    }

    public String kafkaServers() {
        return awaitErr("  Kafka +(\\S+)").group(1);
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    public MatchResult awaitOut(String regex) {
        return awaitMatch(out, regex);
    }

    public MatchResult awaitErr(String regex) {
        return awaitMatch(err, regex);
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Waits for the end, and returns the exit code. */
    public int exitCode() {
        waitUntil("the end of the process", () -> !process.isAlive());
        return process.exitValue();
    }

    /** Sends SIGTERM, and returns the exit code. */
    public int stop() {
        process.destroy();
        return exitCode();
    }

    /** Sends SIGINT, as Ctrl-C does, and returns the exit code. */
    public int interrupt() {
        signal("INT");
        return exitCode();
    }

    public void signal(String name) {
        run("/bin/sh", "-c", "kill -" + name + " " + pid());
    }

    /** Sends SIGKILL, and waits for the end. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        try {
            stop();
        } finally {
            kill();
        }
    }

    private MatchResult awaitMatch(Path file, String regex) {
        Pattern pattern = Pattern.compile(regex);
        waitUntil(regex, () -> !process.isAlive() || pattern.matcher(read(file)).find());
        return pattern.matcher(read(file))
                .results()
                .findFirst()
                .orElseThrow(
                        () -> new AssertionError("The process ended without printing " + regex + "\n" + out() + err()));
    }

    private void waitUntil(String what, Callable<Boolean> condition) {
        await(what + " (see " + err + ")")
                .dontCatchUncaughtExceptions()
                .atMost(PATIENCE)
                .until(condition);
    }

    private static boolean run(String... command) {
        try {
            return new ProcessBuilder(command).start().onExit().join().exitValue() == 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
