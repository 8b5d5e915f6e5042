package io.tundish.store.connection;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.servers.Certificate;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.X509KeyManager;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReactiveOptionsTest {
    @TempDir
    static Path folder;

    private static Certificate client;

    @BeforeAll
    static void certify() throws Exception {
        client = Certificate.make(folder, "planner");
    }

    private static PgConnectOptions options(String url) throws Exception {
        return ReactiveOptions.of(DatabaseUrl.parse("URL", "jdbc:postgresql://" + url), new PgConnectOptions(), false);
    }

    /** The reactive driver's own fallback leaks a connection, for which PostgreSQL's fast stop then waits a minute. */
    @ParameterizedTest
    @CsvSource({"N, DISABLE", "S, PREFER"})
    void theServerIsAskedOnceWhetherItHasTls(char answer, SslMode mode) throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture<byte[]> asked = CompletableFuture.supplyAsync(() -> {
                try (Socket caller = server.accept()) {
                    byte[] request = caller.getInputStream().readNBytes(8);
                    caller.getOutputStream().write(answer);
                    return request;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });

            assertThat(options("127.0.0.1:" + server.getLocalPort() + "/mill").getSslMode())
                    .isEqualTo(mode);
            assertThat(asked.join()).asHexString().isEqualTo("0000000804D2162F");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pk8", "key", "p12"})
    void aClientsKeyIsReadInEachOfJdbcsFormats(String extension) throws Exception {
        PgConnectOptions options = options("db/mill?sslmode=require&sslpassword=" + Certificate.PASSWORD + "&sslcert="
                + client.file("crt") + "&sslkey=" + client.file(extension));

        X509KeyManager keys = (X509KeyManager)
                options.getKeyCertOptions().getKeyManagerFactory(null).getKeyManagers()[0];
        assertThat(keys.getPrivateKey("user").getEncoded()).isEqualTo(Files.readAllBytes(client.file("pk8")));
    }

    @ParameterizedTest
    @CsvSource({
        "sslmode=verify-full, VERIFY_FULL, true",
        "ssl=true, VERIFY_FULL, true",
        "ssl, VERIFY_FULL, true",
        "sslmode=verify-ca, VERIFY_CA, false"
    })
    void aCheckOfTheServerIsNeverWeakened(String query, SslMode mode, boolean checksName) throws Exception {
        for (String trust : List.of("sslrootcert=" + client.file("crt"), "sslfactory=" + UrlParameters.JVM_TRUST)) {
            PgConnectOptions options = options("db/mill?" + query + "&" + trust);

            assertThat(options.getSslMode()).isEqualTo(mode);
            assertThat(options.isTrustAll()).isFalse();
            assertThat(options.getTrustOptions()).isNotNull();
            assertThat("HTTPS".equals(options.getHostnameVerificationAlgorithm()))
                    .isEqualTo(checksName);
        }
    }
}
