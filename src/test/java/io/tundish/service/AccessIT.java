package io.tundish.service;

import static io.tundish.service.Installation.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.TundishProcess;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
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
    private static final String PLANNER = "'aud':'planning-api','groups':['planner'],'plants':['works']";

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
        settings.put("QUARKUS_OIDC_TOKEN_AUDIENCE", "planning-api");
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
    void aTokenThatIsForgedExpiredOrMeantForAnotherIsRefusedWithItsCauseInOneLineAndNoClaim() {
        String person = PLANNER + ",'email':'private@example.com'";
        String unsigned = Base64.getUrlEncoder().withoutPadding().encodeToString("{\"alg\":\"none\"}".getBytes(UTF_8))
                + issuer.token(person).replaceFirst("[^.]*(\\.[^.]*\\.).*", "$1");
        Map<String, String> causes = Map.of(
                issuer.forgedToken(person),
                "no valid signature",
                issuer.token(person + ",'exp':1000000000"),
                "has expired",
                issuer.token(person + ",'aud':'mail'"),
                "audience mapper",
                issuer.token(person + ",'aud':'tundish'"),
                "must hold planning-api",
                issuer.token(person + ",'iss':'http://elsewhere.example'"),
                "another issuer",
                unsigned,
                "The token",
                "opaque",
                "not a JWT");
        causes.forEach((token, cause) -> {
            String path = "/api/plants/" + token.hashCode();
            HttpResponse<byte[]> answer = get(path, token);

            assertThat(answer.statusCode()).isEqualTo(401);
            assertThat(answer.headers().firstValue("WWW-Authenticate"))
                    .hasValueSatisfying(value -> assertThat(value).startsWith("Bearer"));
            String detail = Contract.json(answer.body()).path("detail").asText();
            assertThat(detail).contains(cause);
            assertThat(service.err().lines())
                    .filteredOn(line -> line.contains(path))
                    .singleElement()
                    .asString()
                    .endsWith(detail);
        });
        assertThat(service.err()).doesNotContain("private@example.com");
    }

    @Test
    void aBrowserWithLargeTokensGetsASmallCookieWhichASignOutEnds() throws Exception {
        issuer.claims = "'groups':['" + "g".repeat(9000) + "'],'realm_access':{'roles':['viewer:works']}";
        CookieManager cookies = new CookieManager();
        HttpClient browser = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .cookieHandler(cookies)
                .followRedirects(HttpClient.Redirect.ALWAYS)
                .build();
        HttpResponse.BodyHandler<String> text = HttpResponse.BodyHandlers.ofString();

        assertThat(browser.send(
                                HttpRequest.newBuilder(URI.create(service.url() + "/signin"))
                                        .build(),
                                text)
                        .statusCode())
                .isEqualTo(200);
        assertThat(cookies.getCookieStore().getCookies()).hasSize(1);
        String cookie =
                "q_session=" + cookies.getCookieStore().getCookies().get(0).getValue();
        assertThat(cookie).hasSizeLessThan(100);
        assertThat(tundish.rows("select * from browser_session").toString())
                .doesNotContain(cookie.substring("q_session=".length()), "ggggg", "eyJpc3M");
        assertThat(asScript(cookie)).isEqualTo(200);
        assertThat(Installation.request(
                                "GET",
                                URI.create(service.url() + "/signout"),
                                null,
                                "Cookie",
                                cookie,
                                "Sec-Fetch-Site",
                                "cross-site")
                        .statusCode())
                .isEqualTo(403);
        assertThat(asScript(cookie)).isEqualTo(200);

        assertThat(browser.send(
                                HttpRequest.newBuilder(URI.create(service.url() + "/signout"))
                                        .build(),
                                text)
                        .body())
                .contains("You have signed out");
        assertThat(asScript(cookie)).isEqualTo(499);
    }

    private int asScript(String cookie) {
        return Installation.request(
                        "GET",
                        URI.create(service.url() + "/api/session"),
                        null,
                        "Cookie",
                        cookie,
                        "X-Requested-With",
                        "JavaScript")
                .statusCode();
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

    /** Only the reactive URL has the stranger's certificate. */
    @Test
    void aDatabaseWithAnotherCertificateIsNotTrusted() throws Exception {
        services.certify("stranger");
        Map<String, String> settings = services.settings();
        settings.put("QUARKUS_DATASOURCE_REACTIVE_URL", services.databaseUrl("stranger"));
        settings.put("TUNDISH_TOPICS_PREFIX", "doubting.");

        try (TundishProcess doubting = tundish.launch(settings)) {
            doubting.awaitErr("Waiting for the database: .*SSL error: PKIX");
        }
    }
}
