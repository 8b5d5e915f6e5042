package io.tundish.testing;

import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** The Chromium on the PATH. It notes what its pages do wrong, and what they ask for. */
public final class Chromium implements AutoCloseable {
    public final List<String> faults = new CopyOnWriteArrayList<>();
    public final List<String> requests = new CopyOnWriteArrayList<>();

    private final Playwright playwright;
    private final Browser browser;

    public Chromium() {
        Optional<Path> installed = Stream.of("chromium", "chromium-browser", "google-chrome")
                .flatMap(name -> Tools.onPath(name).stream())
                .findFirst();
        Tools.require(installed.isPresent(), "chromium");
        playwright = launchDriver();
        BrowserType.LaunchOptions options = new BrowserType.LaunchOptions()
                .setArgs(List.of("--disable-gpu", "--disable-quic"))
                .setExecutablePath(installed.orElseThrow());
        browser = playwright.chromium().launch(options);
        PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
    }

    /** A process that another test forks while the driver is unpacked holds it open for a moment, and Linux will not run it then. */
    private static Playwright launchDriver() {
        Playwright.CreateOptions options =
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1"));
        return await().pollInSameThread()
                .ignoreExceptionsMatching(
                        failure -> String.valueOf(failure.getCause()).contains("Text file busy"))
                .atMost(Duration.ofMinutes(1))
                .until(() -> Playwright.create(options), Objects::nonNull);
    }

    /** A page with no cookies, in a time zone that no test's plant has. */
    public Page open(String url) {
        Page page = browser.newContext(new Browser.NewContextOptions()
                        .setIgnoreHTTPSErrors(true)
                        .setViewportSize(1366, 768)
                        .setTimezoneId("Pacific/Auckland"))
                .newPage();
        page.setDefaultTimeout(60_000);
        page.onPageError(faults::add);
        page.onDialog(dialog -> {
            faults.add("a dialog: " + dialog.message());
            dialog.dismiss();
        });
        page.onConsoleMessage(message -> {
            if (message.type().equals("error") && !message.text().startsWith("Failed to load resource")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> requests.add(request.url()));
        page.navigate(url);
        return page;
    }

    @Override
    public void close() {
        playwright.close();
    }
}
