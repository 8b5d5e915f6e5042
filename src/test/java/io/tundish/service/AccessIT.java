package io.tundish.service;

import static io.tundish.service.Installation.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.testing.TundishProcess;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The service behind a sign-in, on a broker and a database that both ask for a password over TLS. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AccessIT {
    private static final String PLANNER = "'groups':['planner'],'plants':['works']";
    private static final String VIEWER = "'groups':['viewer:works','planner:other']";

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
        for (String plant : List.of("works", "other")) {
            new TestPlant(tundish, plant).sendPlant("CC1");
            await().until(() -> !tundish.output.plans(plant).isEmpty());
        }
    }

    @AfterAll
    void stop() {
        service.close();
        services.close();
        issuer.close();
    }

    private HttpResponse<byte[]> ask(String method, String path, String token) {
        URI uri = URI.create(service.url() + path);
        String body = method.equals("GET") || method.equals("DELETE") ? null : "{}";
        return token == null
                ? Installation.request(method, uri, body)
                : Installation.request(method, uri, body, "Authorization", "Bearer " + token);
    }

    private int status(String method, String path, String claims) {
        return ask(method, path, claims == null ? null : issuer.token(claims)).statusCode();
    }

    @Test
    void noRouteAnswersWithoutTheRightRoleAndPlant() {
        JsonNode paths = Contract.json(ask("GET", "/q/openapi?format=json", issuer.token(VIEWER))
                        .body())
                .get("paths");
        assertThat(paths.size()).isGreaterThan(8);
        paths.properties()
                .forEach(route -> route.getValue().properties().forEach(operation -> {
                    String method = operation.getKey().toUpperCase(Locale.ROOT);
                    String path = route.getKey().replace("{plant}", "works").replaceAll("\\{\\w+}", "1");
                    String name = method + " " + path;
                    assertThat(status(method, path, null)).as(name).isEqualTo(401);
                    for (String claims : List.of("", "'groups':['planner']", "'groups':['admin'],'plants':['*']")) {
                        assertThat(status(method, path, claims))
                                .as(name + " with " + claims)
                                .isEqualTo(403);
                    }
                    if (!path.matches("/api/(plants|session)")) {
                        assertThat(status(method, path, "'groups':['planner'],'plants':['other','work','works2']"))
                                .as(name)
                                .isEqualTo(403);
                    }
                    if (path.contains("/works/")) {
                        assertThat(status(method, path, VIEWER) == 403)
                                .as(name + " is refused to a viewer")
                                .isEqualTo(!method.equals("GET") && !path.matches(".*/(what-if|promise)"));
                        assertThat(status(method, path, PLANNER)).as(name).isNotIn(401, 403, 500);
                    }
                    assertThat(status(method, path, "'groups':['planner:*']"))
                            .as(name)
                            .isNotIn(401, 403, 500);
                }));
    }

    @Test
    void onlyHealthMetricsAndTheSignInAreOpen() {
        await().until(() -> status("GET", "/q/health", null) == 200);
        assertThat(status("GET", "/q/metrics", null)).isEqualTo(200);
        assertThat(ask("GET", "/", null).headers().firstValue("Location")).contains("/signin");
        for (String path : List.of(
                "/q/openapi",
                "/q/openapi.json",
                "/index.html",
                "/board/main.js",
                "/q/health/../../api/plants",
                "//api/plants",
                "/signin/../api/plants")) {
            assertThat(status("GET", path, null)).as(path).isEqualTo(401);
        }
    }

    @Test
    void noSpellingOfAPathReachesAnotherPlant() {
        for (String path : List.of(
                "other/plan",
                "%6fther/plan",
                "works/../other/plan",
                "other;works/plan",
                "works%2F..%2Fother/plan",
                "*/plan")) {
            assertThat(status("GET", "/api/plants/" + path, PLANNER)).as(path).isIn(403, 404);
        }
        assertThat(Contract.json(
                                ask("GET", "/api/plants", issuer.token(PLANNER)).body())
                        .findValuesAsText("id"))
                .containsExactly("works");
        assertThat(Contract.json(ask("GET", "/api/session", issuer.token(PLANNER))
                                .body())
                        .findValuesAsText("id"))
                .containsExactly("works");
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
            assertThat(ask("GET", "/api/plants/works/plan", token).statusCode()).isEqualTo(401);
        }
    }

    @Test
    void aBrowserSignsInAndKeepsItsRights() throws Exception {
        issuer.claims = VIEWER;
        HttpClient browser = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .cookieHandler(new CookieManager())
                .followRedirects(HttpClient.Redirect.ALWAYS)
                .build();

        assertThat(browser.send(
                                HttpRequest.newBuilder(URI.create(service.url() + "/signin"))
                                        .build(),
                                HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(200);

        assertThat(Stream.of("works", "third")
                        .map(plant -> browser.sendAsync(
                                        HttpRequest.newBuilder(
                                                        URI.create(service.url() + "/api/plants/" + plant + "/plan"))
                                                .build(),
                                        HttpResponse.BodyHandlers.discarding())
                                .join()
                                .statusCode()))
                .containsExactly(200, 403);
    }

    @Test
    void aWriteIsAuditedUnderItsCallersNameAndNoSecretIsLogged() {
        String token = issuer.token(PLANNER + ",'preferred_username':'shift\\nlead'");
        TundishProcess command =
                TundishProcess.start(Map.of("TUNDISH_TOKEN", token), "republish", "works", "--url", service.url());

        assertThat(command.exitCode()).isZero();
        assertThat(Contract.json(ask("GET", "/api/plants/works/audit", token).body())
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
