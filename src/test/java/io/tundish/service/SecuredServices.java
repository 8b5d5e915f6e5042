package io.tundish.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.embedded.DataFolder;
import io.tundish.embedded.EmbeddedKafka;
import io.tundish.embedded.EmbeddedPostgres;
import io.tundish.embedded.Ports;
import io.tundish.testing.servers.Certificate;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;

/** A broker with a listener for SCRAM over TLS, and a database whose user for the service may connect only over TLS. */
final class SecuredServices implements AutoCloseable {
    static final String KAFKA_PASSWORD = "kafka-s3cret";
    static final String DATABASE_PASSWORD = "database-s3cret";

    final Installation tundish;

    private final DataFolder folder =
            DataFolder.open(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "secured-"));
    private final String listener = Ports.LOOPBACK + ":" + Ports.free();
    private final EmbeddedKafka kafka;
    private final EmbeddedPostgres postgres;

    /** {@code superUsers} need no ACL, in Kafka's spelling. The test's own clients are anonymous. */
    SecuredServices(String superUsers) throws Exception {
        Path key = certify("server");
        kafka = EmbeddedKafka.start(folder, 0, settings -> {
            settings.setProperty("listeners", settings.getProperty("listeners") + ",SASL_SSL://" + listener);
            settings.setProperty(
                    "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL");
            settings.setProperty("sasl.enabled.mechanisms", "SCRAM-SHA-512");
            settings.setProperty(
                    "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                    "org.apache.kafka.common.security.scram.ScramLoginModule required;");
            settings.setProperty("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
            settings.setProperty("super.users", superUsers);
            settings.setProperty("ssl.keystore.type", "PEM");
            settings.setProperty("ssl.keystore.location", key.toString());
        });
        postgres = EmbeddedPostgres.start(folder);
        tundish = new Installation(folder.root(), kafka.bootstrapServers(), postgres, "secured");
        tundish.admin
                .alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                        "planner", new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096), KAFKA_PASSWORD)))
                .all()
                .get();
        Path data = folder.root().resolve("postgres/data");
        Path copy = Files.copy(key, data.resolve("server.pem"));
        Files.setOwner(copy, Files.getOwner(data));
        Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rw-------"));
        Files.writeString(
                data.resolve("pg_hba.conf"), "hostssl all all all scram-sha-256\nhost all tundish all scram-sha-256\n");
        tundish.administer(
                "create role planner login password '" + DATABASE_PASSWORD + "'",
                "alter database secured owner to planner",
                "alter system set ssl_cert_file = 'server.pem'",
                "alter system set ssl_key_file = 'server.pem'",
                "alter system set ssl = on",
                "select pg_reload_conf()");
    }

    /** Makes a certificate for loopback in NAME.crt, and gives a file that holds it and its key. */
    Path certify(String name) throws Exception {
        return Certificate.make(folder.root(), name).file("pem");
    }

    /** As the docs give them. */
    Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>();
        settings.put("KAFKA_BOOTSTRAP_SERVERS", listener);
        settings.put("KAFKA_SECURITY_PROTOCOL", "SASL_SSL");
        settings.put("KAFKA_SASL_MECHANISM", "SCRAM-SHA-512");
        settings.put(
                "KAFKA_SASL_JAAS_CONFIG",
                "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"planner\" password=\""
                        + KAFKA_PASSWORD + "\";");
        settings.put("KAFKA_SSL_TRUSTSTORE_TYPE", "PEM");
        settings.put("KAFKA_SSL_TRUSTSTORE_LOCATION", certificate().toString());
        settings.put("QUARKUS_DATASOURCE_REACTIVE_URL", "");
        settings.put("QUARKUS_DATASOURCE_JDBC_URL", "jdbc:" + databaseUrl("server"));
        settings.put("QUARKUS_DATASOURCE_USERNAME", "planner");
        settings.put("QUARKUS_DATASOURCE_PASSWORD", DATABASE_PASSWORD);
        return settings;
    }

    Path certificate() {
        return folder.root().resolve("server.crt");
    }

    String databaseUrl(String trusted) {
        return tundish.databaseUrl() + "?sslmode=verify-full&sslrootcert="
                + URLEncoder.encode(folder.root().resolve(trusted + ".crt").toString(), UTF_8);
    }

    @Override
    public void close() {
        try (folder;
                postgres;
                kafka) {
            tundish.close();
        }
    }
}
