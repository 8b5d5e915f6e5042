package io.tundish.cli;

import static io.tundish.testing.TundishProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tundish.embedded.Ports;
import io.tundish.testing.TundishProcess;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Order(4)
class ServeIT {
    @TempDir
    Path home;

    @Test
    void keepsItsDataThroughAKillAndStopsCleanlyOnCtrlC() throws Exception {
        Path data = home.resolve("plant data");
        Path problem = home.resolve("problem.json");
        Files.writeString(problem, SendIT.PROBLEM);

        try (var first = TundishProcess.serve(data, Map.of()).awaitReady()) {
            try (var send = TundishProcess.start(
                    "send", problem.toString(), "--shift-to-now", "--bootstrap", first.kafkaServers())) {
                assertThat(send.exitCode()).as(send.err()).isZero();
            }
            await().dontCatchUncaughtExceptions()
                    .atMost(PATIENCE)
                    .until(() -> get(first, "/api/plants/north/plan").contains("\"A-1\""));

            try (var rival = TundishProcess.serve(data, Map.of())) {
                assertThat(rival.exitCode()).isEqualTo(1);
                assertThat(rival.err()).hasLineCount(1).contains("plant data is in use", "--data");
            }
            assertThat(processesOf(data)).isNotEmpty();
            first.kill();
        }
        await().dontCatchUncaughtExceptions()
                .atMost(PATIENCE)
                .until(() -> processesOf(data).isEmpty());

        try (var second = TundishProcess.serve(data, Map.of()).awaitReady()) {
            assertThat(get(second, "/api/plants/north/facts")).contains("\"A-1\"");

            assertThat(second.interrupt()).isZero();
            assertThat(second.err()).endsWith("Stopped.\n").doesNotContain("Exception", "ERROR");
        }
        assertThat(processesOf(data)).isEmpty();
        assertThat(data.resolve("logs/postgres.log")).content().contains("database system is shut down");
    }

    @Test
    void stopsCleanlyOnASignalDuringStartUp() {
        try (var serve = TundishProcess.serve(home, Map.of())) {
            serve.awaitErr("Starting");

            assertThat(serve.stop()).isZero();
            assertThat(serve.err()).isEqualTo("Starting ...\nStopping ...\nStopped.\n");
        }
        assertThat(processesOf(home)).isEmpty();
    }

    @Test
    void waitsForADatabaseThatIsDownUntilItIsStoppedAndStartsNoneOfItsOwn() throws Exception {
        String nobody = Ports.LOOPBACK + ":" + Ports.free();
        var settings = Map.of("QUARKUS_DATASOURCE_JDBC_URL", "jdbc:postgresql://" + nobody + "/mill");
        try (var serve = TundishProcess.serve(home, settings)) {
            serve.awaitErr("Waiting for the database: " + nobody + ".*refused");

            assertThat(serve.stop()).isZero();
            assertThat(serve.err()).endsWith("Stopping ...\nStopped.\n");
        }
        assertThat(home.resolve("postgres")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"TUNDISH_CLOCK_START, tundish.clock.start", "TUNDISH_SOLVE_TIME, tundish.solve.time"})
    void aBadSettingIsBadInputAndIsNamedWithoutAStackTrace(String variable, String name) {
        try (var serve = TundishProcess.serve(home, Map.of(variable, "tomorrow"))) {
            assertThat(serve.exitCode()).isEqualTo(2);
            assertThat(serve.err()).contains(name, "tomorrow");
            assertThat(serve.err().lines()).hasSizeLessThanOrEqualTo(3);
        }
        assertThat(processesOf(home)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"--port, --kafka-port", "--kafka-port, --port"})
    void namesAPortInUseAndItsFlagBeforeAnythingStarts(String flag, String otherFlag) throws Exception {
        Path data = home.resolve("data");
        try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                var serve = TundishProcess.start(
                        "serve", "--data", data.toString(), flag, "" + taken.getLocalPort(), otherFlag, "0")) {
            assertThat(serve.exitCode()).isEqualTo(1);
            assertThat(serve.err()).hasLineCount(1).contains("port " + taken.getLocalPort(), "in use", "with " + flag);
        }
        assertThat(data).doesNotExist();
    }

    private static String get(TundishProcess server, String path) throws Exception {
        var request = HttpRequest.newBuilder(URI.create(server.url() + path)).build();
        return HttpClient.newHttpClient().send(request, BodyHandlers.ofString()).body();
    }

    /** Every process that runs a program from the folder, or is told to work in it. */
    private static List<String> processesOf(Path data) {
        return ProcessHandle.allProcesses()
                .flatMap(process -> process.info().commandLine().stream())
                .filter(command -> command.contains(data + "/postgres/"))
                .toList();
    }
}
