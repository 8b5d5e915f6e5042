package io.tundish.service;

import static io.tundish.service.Installation.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.TundishProcess;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sign-in that {@code serve} sets up, on a broker and a database that both ask for a password over TLS. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Order(5)
class AccessIT {
    private static final String PLANNER = "'groups':['planner'],'plants':['works']";

    private Issuer issuer;
    private SecuredServices services;
    private Installation tundish;
    private TundishProcess service;

    @BeforeAll
    void start() throws Exception {
        issuer = new Issuer();
        services = new SecuredServices("User:ANONYMOUS;User:planner");
        tundish = services.tundish;
        Map<String, String> settings = services.settings();
        settings.putAll(issuer.settings());
        settings.put("quarkus.log.level", "INFO");
        settings.put("quarkus.log.category.\"org.apache.kafka.clients\".level", "INFO");
        settings.put("quarkus.log.category.\"io.tundish\".level", "DEBUG");
        service = tundish.start(settings);
        new TestPlant(tundish, "works").sendPlant("CC1");
        await().until(() -> !tundish.output.plans("works").isEmpty());
    }

    @AfterAll
    void stop() {
        service.close();
        services.close();
        issuer.close();
    }

    private HttpResponse<byte[]> get(String path, String token) {
        return Installation.request("GET", URI.create(service.url() + path), null, "Authorization", "Bearer " + token);
    }

    @Test
    void aTokenThatIsForgedExpiredOrMeantForAnotherIsRefused() {
        String unsigned = Base64.getUrlEncoder().withoutPadding().encodeToString("{\"alg\":\"none\"}".getBytes(UTF_8))
                + issuer.token(PLANNER).replaceFirst("[^.]*(\\.[^.]*\\.).*", "$1");
        for (String token : List.of(
                issuer.forgedToken(PLANNER),
                issuer.token(PLANNER + ",'exp':1000000000"),
                issuer.token(PLANNER + ",'aud':'mail'"),
                issuer.token(PLANNER + ",'iss':'http://elsewhere.example'"),
                unsigned,
                "opaque")) {
            assertThat(get("/api/plants/works/plan", token).statusCode()).isEqualTo(401);
        }
    }

    @Test
    void aWriteIsAuditedUnderItsCallersNameAndNoSecretIsLogged() {
        String token = issuer.token(PLANNER + ",'preferred_username':'shift\\nlead'");
        TundishProcess command =
                TundishProcess.start(Map.of("TUNDISH_TOKEN", token), "republish", "works", "--url", service.url());

        assertThat(command.exitCode()).isZero();
        assertThat(Contract.json(get("/api/plants/works/audit", token).body())
                        .at("/0/actor")
                        .asText())
                .isEqualTo("shift\nlead");
        assertThat(service.err())
                .contains("republish by \"shift\\u000alead\"", "Cluster ID")
                .doesNotContain(
                        token, Issuer.CLIENT_SECRET, SecuredServices.KAFKA_PASSWORD, SecuredServices.DATABASE_PASSWORD);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            KAFKA_SASL_JAAS_CONFIG      | org.apache.kafka.common.security.scram.ScramLoginModule required username="planner" password="wrong-s3cret"; | Authentication failed
            KAFKA_SASL_JAAS_CONFIG      | org.apache.kafka.common.security.scram.ScramLoginModule required password=a s3cret; | sasl.jaas.config is not of the form
            QUARKUS_DATASOURCE_PASSWORD | wrong-s3cret | password authentication failed
            """)
    void aWrongLoginStopsTheStartAndIsNotShown(String setting, String value, String message) {
        Map<String, String> settings = services.settings();
        settings.put(setting, value);

        TundishProcess refused = tundish.launch(settings);

        assertThat(refused.exitCode()).isNotZero();
        assertThat(refused.err()).contains(message).doesNotContain("s3cret");
    }

    /** Only the reactive driver is given the stranger's certificate, since Tundish translates the URL for that one. */
    @Test
    void aDatabaseWithAnotherCertificateIsNotTrusted() throws Exception {
        services.certify("stranger");
        Map<String, String> settings = services.settings();
        settings.put("QUARKUS_DATASOURCE_REACTIVE_URL", services.databaseUrl("stranger"));
        settings.put("TUNDISH_TOPICS_PREFIX", "doubting.");

        try (TundishProcess doubting = tundish.launch(settings)) {
            doubting.awaitErr("Waiting for the database: SSL handshake failed");
        }
    }
}
