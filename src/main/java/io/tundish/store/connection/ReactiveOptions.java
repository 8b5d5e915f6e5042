package io.tundish.store.connection;

import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509KeyManager;
import javax.security.auth.callback.CallbackHandler;
import javax.security.auth.callback.PasswordCallback;
import org.postgresql.ssl.LazyKeyManager;
import org.postgresql.ssl.PEMKeyManager;
import org.postgresql.ssl.PKCS12KeyManager;

/** Gives the reactive driver what a URL's parameters mean to JDBC. The user's {@code quarkus.datasource.reactive.*} settings win. */
final class ReactiveOptions {
    private static final int SSL_REQUEST = 80877103;

    /** The one alias under which JDBC looks for a client's key. */
    private static final String ALIAS = "user";

    private ReactiveOptions() {}

    /** For the URL's first host. {@code configured} is what Quarkus has made of the settings. */
    static PgConnectOptions of(DatabaseUrl url, PgConnectOptions configured, boolean sslModeIsSet)
            throws GeneralSecurityException, IOException, SQLException {
        DatabaseUrl.Host host = url.hosts().get(0);
        PgConnectOptions options = new PgConnectOptions(configured)
                .setHost(host.name().replaceAll("[\\[\\]]", ""))
                .setPort(host.port());
        options.setProperties(new HashMap<>(configured.getProperties()));
        // PgBouncer refuses it, and values travel in binary.
        options.getProperties().remove("extra_float_digits");
        options.addProperty("application_name", url.parameter("ApplicationName").orElse("tundish"));
        url.parameter("currentSchema").ifPresent(schema -> options.addProperty("search_path", schema));
        url.parameter("options").ifPresent(flags -> options.addProperty("options", flags));
        url.parameter("user").ifPresent(options::setUser);
        url.parameter("password").ifPresent(options::setPassword);
        if (url.parameter("prepareThreshold").filter("0"::equals).isPresent()) {
            options.setCachePreparedStatements(false);
        }
        if (!sslModeIsSet) {
            // Where the server has no TLS, the driver's own "prefer" leaves a half-open connection beside each good
            // one.
            options.setSslMode(
                    url.sslMode().equals("prefer") && refusesTls(host) ? SslMode.DISABLE : SslMode.of(url.sslMode()));
        }
        if (options.getSslMode() != SslMode.DISABLE) {
            trust(url, options);
            identify(url, options);
        }
        return options;
    }

    private static void trust(DatabaseUrl url, PgConnectOptions options) throws GeneralSecurityException {
        if (options.getSslMode() == SslMode.VERIFY_FULL) {
            options.setHostnameVerificationAlgorithm("HTTPS");
        }
        if (options.getTrustOptions() != null) {
            return;
        }
        String factory = url.parameter("sslfactory").orElse("");
        boolean verifies = options.getSslMode() == SslMode.VERIFY_FULL || options.getSslMode() == SslMode.VERIFY_CA;
        Path roots = file(url, "sslrootcert", "root.crt");
        if (factory.equals(UrlParameters.JVM_TRUST)) {
            TrustManagerFactory jvm = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            jvm.init((KeyStore) null);
            options.setTrustOptions(TrustOptions.wrap(jvm));
        } else if (factory.equals(UrlParameters.NO_CHECK)) {
            options.setTrustAll(true).setSslMode(verifies ? SslMode.REQUIRE : options.getSslMode());
        } else if (verifies || (url.parameter("sslrootcert").isPresent() && Files.isRegularFile(roots))) {
            options.setTrustOptions(
                    new PemTrustOptions().addCertPath(roots.toAbsolutePath().toString()));
        } else {
            options.setTrustAll(true);
        }
    }

    /** JDBC's own classes read the key, so the same formats work. They serve sockets only, so it is copied out of them. */
    private static void identify(DatabaseUrl url, PgConnectOptions options)
            throws GeneralSecurityException, IOException, SQLException {
        String keyFile = file(url, "sslkey", "postgresql.pk8").toString();
        String certificateFile = file(url, "sslcert", "postgresql.crt").toString();
        if (options.getKeyCertOptions() != null || !Files.isRegularFile(Path.of(keyFile))) {
            return;
        }
        char[] password = url.parameter("sslpassword").orElse("").toCharArray();
        CallbackHandler answers = questions ->
                Arrays.stream(questions).forEach(question -> ((PasswordCallback) question).setPassword(password));
        X509KeyManager reader = keyFile.matches(".*\\.(p12|pfx)")
                ? new PKCS12KeyManager(keyFile, answers)
                : keyFile.matches(".*\\.(key|pem)")
                        ? new PEMKeyManager(
                                keyFile,
                                certificateFile,
                                url.parameter("pemKeyAlgorithm").orElse("RSA"))
                        : new LazyKeyManager(certificateFile, keyFile, answers, false);
        X509Certificate[] chain = reader.getCertificateChain(ALIAS);
        PrivateKey key = reader.getPrivateKey(ALIAS);
        if (chain == null || key == null) {
            throw new GeneralSecurityException(
                    "the sslkey " + keyFile
                            + " or its sslcert cannot be read; a key must be PKCS #8 or PKCS #12, and only its owner's to read");
        }
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry(ALIAS, key, password, chain);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password);
        options.setKeyCertOptions(KeyCertOptions.wrap(keys));
    }

    /** The file that a parameter names, or JDBC's default for it. */
    static Path file(DatabaseUrl url, String parameter, String usualName) {
        return url.parameter(parameter)
                .map(Path::of)
                .orElse(Path.of(System.getProperty("user.home"), ".postgresql", usualName));
    }

    /** Asks the server, with the first message of its protocol. */
    private static boolean refusesTls(DatabaseUrl.Host host) throws IOException {
        int millis = Heartbeat.TIMEOUT_SECONDS * 1000;
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(host.name(), host.port()), millis);
            socket.setSoTimeout(millis);
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(8).putInt(8).putInt(SSL_REQUEST).array());
            return socket.getInputStream().read() == 'N';
        }
    }
}
