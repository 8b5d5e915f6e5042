package io.tundish.testing.servers;

import io.tundish.embedded.Ports;
import io.tundish.testing.Tools;
import io.tundish.testing.TundishProcess;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A new Keycloak over TLS, with nothing but its administrator. */
public final class Keycloak implements AutoCloseable {
    private static final String PASSWORD = "admin-s3cret";

    private final int port = Ports.free();
    private final Path home;
    private final Certificate certificate;
    private final TundishProcess process;

    public Keycloak(Certificate certificate) {
        this.certificate = certificate;
        home = Tools.installed("keycloak");
        process = TundishProcess.launch(
                "keycloak",
                Map.of(
                        "KC_BOOTSTRAP_ADMIN_USERNAME",
                        "admin",
                        "KC_BOOTSTRAP_ADMIN_PASSWORD",
                        PASSWORD,
                        "JAVA_OPTS_APPEND",
                        TundishProcess.QUICK_COMPILER),
                List.of(
                        home.resolve("bin/kc.sh").toString(),
                        "start-dev",
                        "--db=dev-mem",
                        "--http-host=" + Ports.LOOPBACK,
                        "--http-port=" + Ports.free(),
                        "--https-port=" + port,
                        "--https-certificate-file=" + certificate.file("crt"),
                        "--https-certificate-key-file=" + certificate.file("key")));
        process.awaitOut("Listening on");
    }

    public String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    /** The environment in which {@code kcadm.sh} and {@code curl} trust it, and the first knows the password. */
    public Map<String, String> tools() {
        return Map.of(
                "PATH",
                home.resolve("bin") + ":" + System.getenv("PATH"),
                "KC_CLI_PASSWORD",
                PASSWORD,
                "CURL_CA_BUNDLE",
                certificate.file("crt").toString(),
                "KC_OPTS",
                "%s -Duser.home=%s -Djavax.net.ssl.trustStore=%s -Djavax.net.ssl.trustStorePassword=%s"
                        .formatted(
                                TundishProcess.QUICK_COMPILER,
                                certificate.folder(),
                                certificate.file("p12"),
                                Certificate.PASSWORD));
    }

    @Override
    public void close() {
        process.close();
    }
}
