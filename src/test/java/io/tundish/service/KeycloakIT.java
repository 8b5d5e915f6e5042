package io.tundish.service;

import static io.tundish.service.Installation.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import io.tundish.embedded.Ports;
import io.tundish.testing.Chromium;
import io.tundish.testing.DocPage;
import io.tundish.testing.Tools;
import io.tundish.testing.TundishProcess;
import io.tundish.testing.servers.Certificate;
import io.tundish.testing.servers.Keycloak;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Follows the steps for Keycloak in access.md, word for word but for the names of hosts and files. */
@ExtendWith(Installations.class)
@Tag("slow")
@Order(2)
class KeycloakIT {
    private static final String PASSWORD = "lead-s3cret";
    private static final Path PROJECT = Path.of("").toAbsolutePath();

    private final int proxyPort = Ports.free();
    private final String board = "https://" + Ports.LOOPBACK + ":" + proxyPort;
    private final Map<String, String> shell = new HashMap<>(Map.of("PASSWORD", PASSWORD));

    @Test
    void theStepsGiveASignedInBoardBehindADefaultNginx(Installation tundish) throws Exception {
        Path folder = Files.createTempDirectory(PROJECT.resolve("target"), "keycloak-");
        Certificate certificate = Certificate.make(folder, "tundish");
        Files.copy(certificate.file("crt"), folder.resolve("login-ca.crt"));
        try (Keycloak keycloak = new Keycloak(certificate);
                Chromium browser = new Chromium()) {
            shell.putAll(keycloak.tools());
            DocPage steps = DocPage.section("access.md", "Keycloak")
                    .with("login.example.com", keycloak.address())
                    .with("https://tundish.example.com", board)
                    .with("/etc/tundish", folder)
                    .with("listen 443", "listen " + Ports.LOOPBACK + ":" + proxyPort);
            List<String> scripts = steps.blocks("sh");
            run(scripts.get(0));
            Map<String, String> settings = run(scripts.get(1) + "env | grep ^QUARKUS_")
                    .lines()
                    .map(line -> line.split("=", 2))
                    .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
            TundishProcess service = tundish.start(settings);
            new TestPlant(tundish, "works").sendPlant("CC1");
            await().until(() -> !tundish.output.plans("works").isEmpty());

            try (TundishProcess proxy = nginx(
                    folder,
                    steps.with("http://127.0.0.1:8080", service.url())
                            .blocks("nginx")
                            .get(0))) {
                Page page = signIn(browser);
                PlaywrightAssertions.assertThat(page.locator("header")).containsText("shift-lead, planner");
                page.screenshot(new Page.ScreenshotOptions().setPath(folder.resolve("signed-in.png")));
                assertThat(run(scripts.get(1) + scripts.get(2))).contains("\"works\"");
                assertThat(service.err()).doesNotContain("Refused", "WARN");

                page.getByText("Sign out").click();
                PlaywrightAssertions.assertThat(page.locator("#username")).isVisible();
                page.navigate(board);
                PlaywrightAssertions.assertThat(page.locator("#username")).isVisible();

                aSessionWithManyGroupsIsRenewed(tundish, browser);
                aUserWithNoRoleAndAProgramWithNoAudienceAreToldSo(browser, folder, scripts.get(1) + scripts.get(2));
                assertThat(service.err()).contains("audience mapper").doesNotContain("shift-lead@example.com", "eyJ");
                assertThat(browser.faults).isEmpty();
                assertThat(proxy.err()).doesNotContain("[error]");
            }
            service.close();
            aWrongSecretOrCaIsNamed(tundish, settings, browser, folder, steps);
        }
    }

    private void aSessionWithManyGroupsIsRenewed(Installation tundish, Chromium browser) {
        run("""
                client=$(kcadm.sh get clients -r mill -q clientId=tundish --fields id --format csv --noquotes)
                kcadm.sh update realms/mill -s accessTokenLifespan=5
                kcadm.sh create clients/$client/protocol-mappers/models -r mill -f - <<END
                {"name": "groups", "protocol": "openid-connect", "protocolMapper": "oidc-hardcoded-claim-mapper",
                 "config": {"claim.name": "groups", "jsonType.label": "JSON", "access.token.claim": "true", "claim.value": "[\\"%s\\"]"}}
                END""".formatted(
                IntStream.range(0, 200).mapToObj(n -> "department-" + n).collect(Collectors.joining("\\\",\\\""))));
        Page page = signIn(browser);
        PlaywrightAssertions.assertThat(page.locator("header")).containsText("shift-lead, planner");
        String first = cookieOf(page);

        await().until(() -> !cookieOf(page).equals(first));

        page.reload();
        PlaywrightAssertions.assertThat(page.locator("header")).containsText("shift-lead, planner");
        assertThat(tundish.number("select max(length(tokens)) from browser_session"))
                .isGreaterThan(8192);
        page.close();
    }

    private static String cookieOf(Page page) {
        return page.context().cookies().stream()
                .filter(cookie -> cookie.name.equals("q_session"))
                .findFirst()
                .orElseThrow()
                .value;
    }

    private void aUserWithNoRoleAndAProgramWithNoAudienceAreToldSo(Chromium browser, Path folder, String call) {
        run("""
                kcadm.sh remove-roles -r mill --uusername shift-lead --rolename 'planner:*'
                client=clients/$(kcadm.sh get clients -r mill -q clientId=tundish-caller --fields id --format csv --noquotes)
                kcadm.sh delete -r mill $client/protocol-mappers/models/$(
                  kcadm.sh get -r mill $client/protocol-mappers/models --fields id,name --format csv --noquotes | sed -n 's/,tundish-audience//p')""");

        assertThat(run(call.replace("curl -sf -H", "curl -s -H"))).contains("401", "audience mapper");
        Page page = signIn(browser);
        PlaywrightAssertions.assertThat(page.locator("body")).containsText("You need a role such as viewer:PLANT");
        page.screenshot(new Page.ScreenshotOptions().setPath(folder.resolve("no-role.png")));
    }

    private void aWrongSecretOrCaIsNamed(
            Installation tundish, Map<String, String> right, Chromium browser, Path folder, DocPage steps)
            throws IOException {
        Map<String, String> settings = new HashMap<>(right);
        settings.put("QUARKUS_OIDC_CREDENTIALS_SECRET", "a-wrong-s3cret-that-is-long-enough-for-a-key");
        try (TundishProcess service = tundish.start(settings);
                TundishProcess proxy = nginx(
                        folder,
                        steps.with("http://127.0.0.1:8080", service.url())
                                .blocks("nginx")
                                .get(0))) {
            PlaywrightAssertions.assertThat(signIn(browser).locator("body"))
                    .containsText("refuses Tundish's client id or secret");
            assertThat(service.err() + proxy.err())
                    .contains("refuses Tundish's client id or secret")
                    .doesNotContain("s3cret");
        }
        settings.keySet().removeIf(name -> name.contains("_TLS_"));
        tundish.launch(settings).awaitErr("Waiting for the identity provider .*certification path");
    }

    private String run(String script) {
        return Tools.script(PROJECT, shell, script);
    }

    private Page signIn(Chromium browser) {
        Page page = browser.open(board);
        page.locator("#username").fill("shift-lead");
        page.locator("#password").fill(PASSWORD);
        page.locator("#kc-login").click();
        return page;
    }

    /** All that is added to the server is where nginx keeps its files. */
    private TundishProcess nginx(Path folder, String server) throws IOException {
        String temporary = Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                .map(kind -> kind + "_temp_path " + kind + ";")
                .collect(Collectors.joining());
        Path settings = Files.writeString(
                folder.resolve("nginx.conf"),
                "daemon off; master_process off; pid nginx.pid; error_log stderr; events {} http { access_log off; "
                        + temporary + server + "}");
        TundishProcess proxy = TundishProcess.launch(
                "nginx",
                Map.of(),
                List.of(
                        Tools.required("nginx").toString(),
                        "-e",
                        "stderr",
                        "-p",
                        folder.toString(),
                        "-c",
                        settings.toString()));
        await().until(() -> Files.exists(folder.resolve("nginx.pid")));
        return proxy;
    }
}
