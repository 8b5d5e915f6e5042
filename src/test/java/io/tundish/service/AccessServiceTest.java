package io.tundish.service;

import static io.tundish.service.Installation.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Who may ask which route. */
@QuarkusTest
@QuarkusTestResource(SharedService.class)
class AccessServiceTest {
    private static final String PLANNER = "'groups':['planner'],'plants':['mill']";
    private static final String VIEWER = "'groups':['viewer:mill','planner:forge']";

    Installation tundish;
    Issuer issuer;

    @BeforeEach
    void planTwoPlants() {
        for (String plant : List.of("mill", "forge")) {
            new TestPlant(tundish, plant).sendPlant("CC1");
            await().until(() -> !tundish.output.plans(plant).isEmpty());
        }
    }

    private HttpResponse<byte[]> ask(String method, String path, String token) {
        URI uri = URI.create(tundish.url() + path);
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
                    String path = route.getKey().replace("{plant}", "mill").replaceAll("\\{\\w+}", "1");
                    String name = method + " " + path;
                    assertThat(status(method, path, null)).as(name).isEqualTo(401);
                    for (String claims : List.of("", "'groups':['planner']", "'groups':['admin'],'plants':['*']")) {
                        assertThat(status(method, path, claims))
                                .as(name + " with " + claims)
                                .isEqualTo(403);
                    }
                    if (!path.matches("/api/(plants|session|sample.xlsx|problems.*)")) {
                        assertThat(status(method, path, "'groups':['planner'],'plants':['forge','mil','mill2']"))
                                .as(name)
                                .isEqualTo(403);
                    }
                    if (path.contains("/mill")) {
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
                "forge/plan",
                "%66orge/plan",
                "mill/../forge/plan",
                "forge;mill/plan",
                "mill%2F..%2Fforge/plan",
                "*/plan")) {
            assertThat(status("GET", "/api/plants/" + path, PLANNER)).as(path).isIn(403, 404);
        }
        assertThat(Contract.json(
                                ask("GET", "/api/plants", issuer.token(PLANNER)).body())
                        .findValuesAsText("id"))
                .containsExactly("mill");
        assertThat(Contract.json(ask("GET", "/api/session", issuer.token(PLANNER))
                                .body())
                        .findValuesAsText("id"))
                .containsExactly("mill");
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
                                HttpRequest.newBuilder(URI.create(tundish.url() + "/signin"))
                                        .build(),
                                HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(200);

        assertThat(Stream.of("mill", "third")
                        .map(plant -> browser.sendAsync(
                                        HttpRequest.newBuilder(
                                                        URI.create(tundish.url() + "/api/plants/" + plant + "/plan"))
                                                .build(),
                                        HttpResponse.BodyHandlers.discarding())
                                .join()
                                .statusCode()))
                .containsExactly(200, 403);
    }
}
