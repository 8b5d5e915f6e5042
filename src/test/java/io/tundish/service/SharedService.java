package io.tundish.service;

import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import io.tundish.embedded.EmbeddedServices;
import io.tundish.embedded.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * The real broker, database and sign-in provider under the one service that all {@code @QuarkusTest} classes share. It
 * fills a test's {@link Installation} and {@link Issuer} fields. Each test keeps to plants of its own.
 */
public final class SharedService implements QuarkusTestResourceLifecycleManager {
    static final Path LOG = Path.of("target/it-logs/shared-service.log");

    private EmbeddedServices services;
    private Issuer issuer;
    private Installation tundish;

    @Override
    public Map<String, String> start() {
        try {
            Files.deleteIfExists(LOG);
            issuer = new Issuer();
            services = EmbeddedServices.start(
                    Files.createTempDirectory(Path.of("target").toAbsolutePath(), "services-"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        int port = Ports.free();
        tundish = new Installation(services, "shared");
        tundish.useServiceAt("http://" + Ports.LOOPBACK + ":" + port);
        tundish.token = issuer.token("'groups':['planner:*']");

        Map<String, String> settings = new HashMap<>(services.settings());
        settings.put("quarkus.datasource.reactive.url", tundish.databaseUrl());
        settings.put("quarkus.datasource.jdbc.url", "jdbc:" + tundish.databaseUrl());
        // Quarkus also looks these up by their variable's name, where a developer's own broker would win.
        settings.put("KAFKA_BOOTSTRAP_SERVERS", tundish.kafkaServers);
        settings.put("KAFKA_SECURITY_PROTOCOL", "PLAINTEXT");
        settings.put("tundish.retention.deleted-facts", "400d");
        settings.put("tundish.retention.audit", "400d");
        settings.put("quarkus.http.test-port", String.valueOf(port));
        settings.put("quarkus.http.test-host", Ports.LOOPBACK);
        settings.put("quarkus.oidc.tenant-enabled", "true");
        settings.put("quarkus.oidc.auth-server-url", issuer.url());
        settings.put("quarkus.oidc.client-id", "tundish");
        settings.put("quarkus.oidc.credentials.secret", Issuer.CLIENT_SECRET);
        settings.put("quarkus.log.console.enabled", "false");
        settings.put("quarkus.log.file.enabled", "true");
        settings.put("quarkus.log.file.path", LOG.toString());
        settings.put("tundish.topics.prefix", tundish.name + ".");
        settings.put("tundish.clock.start", Installation.CLOCK_START);
        settings.putAll(Installation.SHORT_SOLVES);
        return settings;
    }

    @Override
    public void inject(TestInjector injector) {
        injector.injectIntoFields(tundish, new TestInjector.MatchesType(Installation.class));
        injector.injectIntoFields(issuer, new TestInjector.MatchesType(Issuer.class));
    }

    @Override
    public void stop() {
        try (Issuer provider = issuer;
                EmbeddedServices servers = services) {
            if (tundish != null) {
                tundish.close();
            }
        }
    }
}
