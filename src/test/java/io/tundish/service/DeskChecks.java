package io.tundish.service;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.Media;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.BoardPage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** What a planner does on the board, from a file or a question to an act. {@link BoardIT} runs these. */
abstract class DeskChecks {
    private final Installation tundish;
    private final Function<String, BoardPage> signIn;
    private BoardPage board;
    private Page page;

    DeskChecks(Installation tundish, Function<String, BoardPage> signIn) {
        this.tundish = tundish;
        this.signIn = signIn;
    }

    private TestPlant signedIn(String plant) {
        board = signIn.apply("planner:" + plant);
        page = board.page();
        return new TestPlant(tundish, plant);
    }

    private void upload(String text) {
        board.button("Upload").click();
        page.locator("input[type=file]").setInputFiles(new FilePayload("week.csv", "text/csv", text.getBytes(UTF_8)));
    }

    @Test
    void theSampleBecomesAPlantWhoseShiftPrintsOnAPage() {
        TestPlant works = signedIn("first");

        board.button("Take the sample").click();
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("give the plant another id");
        page.getByLabel("Plant's id").fill("first");
        page.keyboard().press("Tab");
        assertThat(page.locator(".verdict")).hasText(Pattern.compile("380 orders, [\\d,.]+ t"));
        board.button("Plan it").click();

        assertThat(board.bars().first()).isVisible();
        Assertions.assertThat(works.get("problem").get("orders")).hasSize(380);
        board.button("Print a shift").click();
        board.button("Next shift").click();
        assertThat(page.locator(".programme")).containsText(Pattern.compile("1 of \\d+.+\\d{3} mm"));
        Assertions.assertThat(Pattern.compile("/Type /Page\\b")
                        .matcher(new String(page.pdf(), ISO_8859_1))
                        .results())
                .hasSize(1);
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        assertThat(page.getByLabel("Schedule")).isHidden();
    }

    @Test
    void ofTwoColumnsThatCouldBeTheQuantityNeitherIsChosenForThePlanner() throws IOException {
        signedIn("tie").open();

        upload("Order,Grade,Width,Weight (t),Ordered (t),Due\nB,G,1000,22.5,300,2026-03-03\n");

        assertThat(board.panel()).containsText("could be quantity");
        assertThat(page.getByLabel("Field of Weight (t)")).hasValue("ignore");
        assertThat(page.getByLabel("Field of Ordered (t)")).hasValue("ignore");
        page.getByLabel("Field of Ordered (t)").selectOption("tonnes");
        assertThat(board.panel()).containsText("1 order, 300 t");
    }

    @Test
    void aTableIsMatchedByListsAppliedAndUndoneAndItsMappingServesAgain() throws IOException {
        TestPlant works = signedIn("upload");
        works.open();
        String table = "Order;Grade;Width;Load;Due;Note\nB;G;1000;100500;03/03/2026;x\nC;G;1000;200000;04/03/2026;y\n";

        upload(table);
        page.getByLabel("Delete the others").check();
        assertThat(board.panel()).containsText("no column is quantity");
        page.getByLabel("Field of Load").selectOption("tonnes");
        page.getByLabel("Unit of Load").selectOption("kg");
        assertThat(board.panel()).containsText("line 3, column Due: \"04/03/2026\" could be 2026-03-04 or 2026-04-03");
        assertThat(board.panel()).not().containsText("--");
        page.getByLabel("Dates").selectOption("dmy");
        assertThat(board.panel()).containsText("2 orders, 300.5 t");
        assertThat(board.table("First rows")).containsText("BG1000100.52026-03-03");
        page.getByLabel("Name of the mapping").fill("weekly");
        board.button("Save the mapping").click();
        board.button("Preview").click();
        assertThat(board.panel()).containsText("2 added, 0 changed, 0 unchanged, 1 deleted");
        Assertions.assertThat(works.get("facts").get("orders")).hasSize(1);
        board.button("Apply").click();

        works.planWith("B", "C");
        Assertions.assertThat(Files.readString(page.waitForDownload(
                                () -> page.getByText("CSV", new Page.GetByTextOptions().setExact(true))
                                        .click())
                        .path()))
                .contains("Caster,Sequence,Start", ",G,1000,");
        board.button("Close").click();
        board.button("Overrides").click();
        assertThat(board.table("Audit trail"))
                .containsText("tester uploaded orders from week.csv: 2 added, 0 changed, 1 deleted.");
        board.button("Undo the upload").click();
        works.planWith("A");

        upload(table);
        board.button("Read it as “weekly”").click();
        assertThat(board.panel()).containsText("2 orders, 300.5 t");
    }

    @Test
    void scenariosAreKeptComparedFollowedByTheTableAppliedAndLifted() {
        TestPlant works = signedIn("scenarios");
        works.open();

        board.button("What if").click();
        page.getByLabel("To", new Page.GetByLabelOptions().setExact(true)).fill("2026-03-04T00:00");
        board.button("Try it").click();
        keepAs("one down");
        page.getByLabel("Caster").selectOption("CC2");
        board.button("Try it").click();
        keepAs("both down");
        assertThat(board.table("Orders worse off")).containsText("A complete Wed 4 Mar, not Tue 3 Mar");
        assertThat(board.table("Orders")).containsText("▲ late");
        assertThat(page.locator(".follows")).containsText("both down");

        board.button("Back").click();
        assertThat(board.table("Orders")).containsText("on time");
        board.button("Scenarios").click();
        board.button("Compare them").click();
        assertThat(board.table("Scenarios").locator("tbody td:nth-child(2)")).hasText(new String[] {"+3,000", "0"});
        Assertions.assertThat(works.get("overrides")).isEmpty();

        board.button("both down").click();
        board.button("Apply …").click();
        board.button("Apply").click();
        works.planWhen(problem -> problem.get("outages").size() == 2);
        board.button("Overrides").click();
        assertThat(board.table("Audit trail")).containsText("tester applied “both down”: took CC1 out from");
        board.button("lift all 2").click();
        board.button("Apply").click();
        works.planWhen(problem -> problem.get("outages").isEmpty());
    }

    @Test
    void aPinWhoseSequenceIsDroppedMeanwhileIsOfferedAsANewOne() {
        TestPlant works = signedIn("dropped");
        works.open();
        board.bars().click();
        page.getByLabel("Start").fill("2026-03-03T06:00");
        board.button("Try this change").click();
        assertThat(board.button("Apply")).isEnabled();
        works.send(Topic.ORDERS, "{'id':'A','deleted':true}");
        await().until(() -> works.get("plan").get("sequences").isEmpty());

        board.button("Apply").click();

        assertThat(board.panel()).containsText(Pattern.compile("is not in the plan.*as a new sequence"));
        page.getByText(Pattern.compile("^Apply")).click();
        works.planWhen(problem -> problem.at("/fixed/0/start").asText().startsWith("2026-03-03T06:00"));
    }

    private void keepAs(String name) {
        page.getByLabel("Name of the scenario").fill(name);
        board.button("Keep").click();
        assertThat(board.button("✓ Kept")).isVisible();
    }

    @Test
    void anOrderLightsItsSequencesAndTheChartIsColouredAsChosen() {
        TestPlant works = signedIn("colours");
        works.open();
        works.send(Topic.ORDERS, order("B", 600).replace("1000", "1300"));
        works.planWith("A", "B");

        board.button("B").click();
        assertThat(page.locator(".bar.lit")).hasText("G1300");
        assertThat(page.locator(".bar:not(.lit)")).hasCSS("opacity", "0.3");

        page.getByLabel("Colour by").selectOption("lateness");
        assertThat(page.getByLabel("Legend")).containsText("all on time");
        page.getByLabel("Width profile").check();
        assertThat(page.locator(".profile [title='1300 mm']")).isVisible();
        Assertions.assertThat(
                        page.evaluate(
                                "import('/board/colours.js').then(({nthFill}) => new Set(Array.from({length: 40}, (_, i) => nthFill(i))).size)"))
                .isEqualTo(40);
    }
}
