package io.tundish.cli.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.options.FilePayload;
import io.tundish.cli.server.Server;
import io.tundish.facts.JsonText;
import io.tundish.generator.MeltShopGenerator;
import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Problem;
import io.tundish.sheets.ProblemWorkbook;
import io.tundish.sheets.formats.Workbooks;
import io.tundish.testing.BoardPage;
import io.tundish.testing.Chromium;
import io.tundish.testing.TundishProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A planner's first hour, in a browser alone: from an empty service to an export, while the demo's events keep coming. */
@Tag("slow")
class DeskIT {
    private static final int DRAGS = 20;

    /** How long a planner looks at a preview. Twenty of these outlast a round of the demo's news. */
    private static final int LOOK_MILLIS = 3000;

    private final SplittableRandom random = new SplittableRandom(1);
    private BoardPage board;
    private Page page;

    @Test
    void fromAnEmptyServiceToAnExport(@TempDir Path data) throws Exception {
        long seed = Long.getLong("seed", 1);
        Problem plant = MeltShopGenerator.addTo(RealBookGenerator.generate(
                "demo", RealBookGenerator.Shape.DEMO, Instant.now().truncatedTo(ChronoUnit.MINUTES), seed));
        CompletableFuture<Void> stop = new CompletableFuture<>();
        try (TundishProcess service = TundishProcess.serve(
                                data,
                                Map.of(
                                        TundishProcess.JVM,
                                        "-Xmx2g",
                                        "tundish.solve.time",
                                        "5s",
                                        "tundish.solve.idle-time",
                                        "20s"))
                        .awaitReady();
                Chromium chromium = new Chromium()) {
            Demo demo = new Demo(
                    new Server.Running(service.url(), service.kafkaServers(), stop),
                    "tundish.",
                    plant,
                    new DemoFeed(plant, seed));
            FutureTask<Void> news = new FutureTask<>(() -> {
                demo.play();
                return null;
            });
            new Thread(news, "demo").start();
            page = chromium.open(service.url() + "/");
            board = new BoardPage(page);

            page.getByLabel("Workbook")
                    .setInputFiles(
                            new FilePayload("plant.xlsx", "application/octet-stream", ProblemWorkbook.write(plant)));
            board.button("Plan it").click();
            page.getByLabel("Search orders").fill("new-");
            assertThat(board.table("Orders")).containsText("new-1");
            page.getByLabel("Search orders").clear();

            fixALateOrder();
            tryAnOutage();
            int through = 0;
            for (int drag = 0; drag < DRAGS; drag++) {
                through += drag() ? 1 : 0;
            }
            System.out.println(through + " of " + DRAGS + " drags went through");
            Assertions.assertThat(through).isGreaterThanOrEqualTo(DRAGS - 1);

            Path export =
                    page.waitForDownload(() -> page.getByText("Excel").click()).path();
            Assertions.assertThat(Workbooks.read("plan.xlsx", Files.readAllBytes(export)))
                    .hasSizeGreaterThan(plant.plant().casters().size());
            Assertions.assertThat(chromium.faults).isEmpty();
            stop.complete(null);
            news.get();
        } finally {
            stop.complete(null);
        }
    }

    /** The first, by falling due date, that a plan can have on time. */
    private void fixALateOrder() {
        board.button("Late or unmet").click();
        board.button("Due").click();
        page.waitForResponse(
                response -> response.url().contains("sort=-due"),
                () -> board.button("Due").click());
        for (int row = 0; ; row++) {
            Locator link =
                    board.table("Orders").locator("tbody td:first-child button").nth(row);
            Response answer = page.waitForResponse(response -> response.url().contains("why-late"), link::click);
            JsonNode why = JsonText.stored(answer.text());
            if (why.hasNonNull("fix")) {
                board.button("Have it on time").click();
                page.getByText(Pattern.compile("^Apply")).click();
                assertThat(board.panel()).hasCount(0);
                board.button("All").click();
                String id = why.at("/order/id").asText();
                page.getByLabel("Search orders").fill(id);
                assertThat(board.table("Orders").locator("tr", new Locator.LocatorOptions().setHas(board.button(id))))
                        .containsText("✓");
                return;
            }
        }
    }

    private void tryAnOutage() {
        board.button("What if").click();
        board.button("Try it").click();
        assertThat(page.locator(".banner")).containsText("Not the current plan");
        assertThat(board.table("Difference")).isVisible();
        board.button("Back").click();
        board.button("3 days").click();
    }

    /** Whether a drag of any planned sequence in view is applied as it was first shown. */
    private boolean drag() {
        // In one step, since a new version may redraw the chart at any time.
        JsonNode middles = JsonText.stored((String) page.evaluate("""
JSON.stringify([...document.querySelectorAll('.bar.planned')].map(bar => [bar, bar.getBoundingClientRect()])
  .map(([bar, box]) => ({bar, x: box.x + box.width / 2, y: box.y + 20}))
  .filter(({bar, x, y}) => x < innerWidth - 100 && bar.contains(document.elementFromPoint(x, y)))
  .map(({x, y}) => ({x, y})))"""));
        JsonNode bar = middles.get(random.nextInt(middles.size()));
        double x = bar.get("x").asDouble();
        double y = bar.get("y").asDouble();
        page.mouse().move(x, y);
        page.mouse().down();
        page.mouse().move(x + random.nextInt(20, 80), y, new Mouse.MoveOptions().setSteps(10));
        Response answer = page.waitForResponse(
                response -> response.url().endsWith("/edits/preview"),
                () -> page.mouse().up());
        if (answer.ok()) {
            page.waitForTimeout(LOOK_MILLIS);
            answer = page.waitForResponse(
                    response -> response.url().endsWith("/edits"),
                    () -> page.getByText(Pattern.compile("^Apply")).click());
        }
        if (answer.ok()) {
            assertThat(board.button("Unpin")).isVisible();
        } else {
            System.out.println(answer.text());
        }
        board.button("Close").click();
        assertThat(page.locator(".banner")).hasCount(0);
        return answer.ok();
    }
}
