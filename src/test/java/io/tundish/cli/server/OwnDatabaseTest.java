package io.tundish.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.tundish.files.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnDatabaseTest {
    @ParameterizedTest
    @CsvSource({
        "QUARKUS_DATASOURCE_JDBC_URL, jdbc:postgresql://db:5432/mill",
        "QUARKUS_DATASOURCE_REACTIVE_URL, postgresql://db:5432/mill"
    })
    void eitherUrlGivesTheOther(String name, String url) throws BadInputException {
        assertThat(namedIn(name, url))
                .contains(new OwnDatabase("jdbc:postgresql://db:5432/mill", "postgresql://db:5432/mill"));
    }

    @Test
    void aPoolSizeAloneKeepsTheEmbeddedDatabase() throws BadInputException {
        assertThat(namedIn("QUARKUS_DATASOURCE_REACTIVE_MAX_SIZE", "5")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "QUARKUS_DATASOURCE_PASSWORD, secret",
        "QUARKUS_DATASOURCE_JDBC_URL, db:5432/mill?password=secret",
        "QUARKUS_DATASOURCE_REACTIVE_URL, postgresql://me:secret@db/mill"
    })
    void aSettingThatNamesNoUsableDatabaseIsRefusedWithoutShowingThePassword(String name, String value) {
        assertThatThrownBy(() -> namedIn(name, value))
                .hasMessageContaining("_URL")
                .hasMessageNotContaining("secret");
    }

    /** The reactive driver's own fallback leaks a connection, for which PostgreSQL's fast stop then waits a minute. */
    @ParameterizedTest
    @CsvSource({"N, disable", "S, prefer"})
    void theServerIsAskedOnceWhetherItHasTls(char answer, String mode) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture<byte[]> asked = CompletableFuture.supplyAsync(() -> {
                try (Socket client = server.accept()) {
                    byte[] request = client.getInputStream().readNBytes(8);
                    client.getOutputStream().write(answer);
                    return request;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            String url = "postgresql://127.0.0.1:" + server.getLocalPort() + "/mill";

            assertThat(new OwnDatabase("jdbc:" + url, url).settings(new Settings(new SmallRyeConfigBuilder().build())))
                    .containsEntry("quarkus.datasource.reactive.postgresql.ssl-mode", mode);
            assertThat(asked.join()).asHexString().isEqualTo("0000000804D2162F");
        }
    }

    @Test
    void theAddressLeavesOutThePassword() throws BadInputException {
        assertThat(namedIn("QUARKUS_DATASOURCE_JDBC_URL", "jdbc:postgresql://db:5432/mill?password=secret")
                        .map(OwnDatabase::address))
                .contains("db:5432");
    }

    private static Optional<OwnDatabase> namedIn(String variable, String value) throws BadInputException {
        var environment = new EnvConfigSource(Map.of(variable, value), EnvConfigSource.ORDINAL);
        return OwnDatabase.namedIn(new Settings(
                new SmallRyeConfigBuilder().withSources(environment).build()));
    }
}
