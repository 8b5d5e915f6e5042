package io.tundish.service;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Page;
import io.tundish.files.Json;
import io.tundish.testing.Chromium;
import io.tundish.testing.Tiny;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The page of {@code tundish plan --report}. {@link BoardIT} runs these checks, in the browser that it has anyway. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ReportChecks {
    private static final String ORDER = "</script><img src=x onerror=alert(1)>";

    private final Chromium chromium;
    private String report;
    private Page page;

    ReportChecks(Chromium chromium) {
        this.chromium = chromium;
    }

    /** The degasser fails during the pinned sequence y. */
    @BeforeAll
    void plan(@TempDir Path folder) throws IOException {
        ObjectNode problem = new Tiny()
                .meltShop()
                .fixed(Tiny.cast("y", 600, "3Y1000"))
                .outage(700, Tiny.DAY, "station: 'RH'")
                .order("Y1000", 150, 1)
                .tree();
        ((ObjectNode) problem.at("/orders/0")).put("id", ORDER);
        Path file = folder.resolve("plan.html");
        Path problemFile = Files.write(folder.resolve("problem.json"), Json.bytes(problem));
        Assertions.assertThat(TundishProcess.start(
                                "plan", problemFile.toString(), "--seconds", "1", "--report", file.toString())
                        .exitCode())
                .isZero();
        report = file.toUri().toString();
    }

    @BeforeEach
    void open() {
        chromium.requests.clear();
        page = chromium.open(report);
    }

    @AfterEach
    void close() {
        page.context().close();
    }

    @Test
    void itIsOneFileThatNeedsNoService() {
        assertThat(page.getByLabel("Key figures")).containsText("Cost1,000,000");
        assertThat(page.getByLabel("Totals")).containsText("ordered150 t");
        page.locator("[data-sequence=y]").click();
        assertThat(page.getByLabel("Its orders")).containsText(ORDER);
        Assertions.assertThat(chromium.requests).allMatch(url -> url.startsWith("data:") || url.equals(report));
    }

    @Test
    void itShowsTheStationsTheComingBreakAndAHeatsPath() {
        assertThat(page.locator(".station .name")).hasText(new String[] {"BOF", "RH"});
        assertThat(page.locator(".untimed")).containsText("sequences that start after Tue 2 Mar 00:00");
        assertThat(page.getByLabel("Sequences that will break"))
                .containsText("y on C1 will break at heat 3, Mon 1 Mar 13:20");
        assertThat(page.getByLabel("Key figures")).containsText("Unfed cost1,000,000");

        page.locator("[data-sequence=y]").click();
        page.getByTitle("Show the path of heat 2").click();

        assertThat(page.getByLabel("Path of heat 2").locator("li"))
                .hasText(new String[] {"BOF 09:10 to 09:50", "RH 10:00 to 11:30", "C1 11:40 to 13:20"});
        assertThat(page.locator(".path")).hasCount(2);
        assertThat(page.locator(".step[aria-pressed=true]")).hasCount(2);
    }

    @Test
    void wallClockTimesAreThePlantsAcrossClockChanges() {
        Object instants = page.evaluate("""
                import('format.js').then(format => ['2026-03-29T01:30', '2026-03-29T02:30', '2026-03-29T06:00', '2026-10-25T02:30', '2026-10-25T03:00']
                    .map(time => format.instant(time, 'Europe/Berlin').slice(11, 16)))""");

        Assertions.assertThat(instants).isEqualTo(List.of("00:30", "01:30", "04:00", "00:30", "02:00"));
    }
}
