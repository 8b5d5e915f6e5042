package io.tundish.service;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.FilePayload;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.Chromium;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;

/** The board in a real browser, behind a sign-in. Each test has a plant of its own, whose order A is cast on day 2. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(Installations.class)
@Order(6)
class BoardIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private Issuer issuer;
    private Installation tundish;
    private Chromium chromium;
    private Page page;

    @BeforeAll
    void start(Installation own) throws IOException {
        tundish = own;
        issuer = new Issuer();
        chromium = new Chromium();
        tundish.token = issuer.token("'groups':['planner:*']");
        tundish.start(issuer.settings());
    }

    @AfterEach
    void thePageDidNothingWrongAndAskedNoOneElse() {
        if (page != null) {
            page.context().close();
        }
        Assertions.assertThat(chromium.faults).isEmpty();
        Assertions.assertThat(chromium.requests)
                .allMatch(url -> url.matches("(file|data):.*")
                        || url.startsWith(tundish.url() + "/")
                        || url.startsWith(issuer.url() + "/"));
    }

    @AfterAll
    void stop() {
        if (chromium != null) {
            chromium.close();
        }
        issuer.close();
    }

    private TestPlant opened(String plant, String role) {
        TestPlant works = new TestPlant(tundish, plant);
        works.open();
        signIn(role + ":" + plant);
        assertThat(bars()).hasCount(1);
        return works;
    }

    private void signIn(String role) {
        issuer.claims = "'groups':['" + role + "']";
        page = chromium.open(tundish.url() + "/");
    }

    private Locator bars() {
        return page.locator("[data-sequence]");
    }

    private Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    private Locator panel() {
        return page.getByRole(AriaRole.COMPLEMENTARY);
    }

    private Locator table(String name) {
        return page.getByRole(
                AriaRole.TABLE, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    @Test
    void anEmptyPlantSaysWhatToSendAndThenFollowsKafkaWithoutAReload() {
        TestPlant works = new TestPlant(tundish, "live");
        signIn("viewer:live");
        assertThat(page.locator("body")).containsText(tundish.topic(Topic.PLANT));
        works.send(Topic.ORDERS, order("A", 300));
        assertThat(table("Waiting facts")).containsText("the plant has not arrived");

        works.sendPlant("CC1");
        assertThat(bars()).hasCount(1);
        assertThat(page.getByLabel("Key figures")).containsText("On time100");

        works.send(
                Topic.CASTER_AVAILABILITY, "{'id':'burst','from':'2026-03-03T00:00:00Z','to':'2026-03-04T00:00:00Z'}");
        tundish.send(new ProducerRecord<>(tundish.topic(Topic.ORDERS), "live".getBytes(UTF_8), MARKUP.getBytes(UTF_8)));
        assertThat(page.getByLabel("Outage burst"))
                .hasAttribute("title", "Outage burst, from Tue 3 Mar 00:00 to Wed 4 Mar 00:00");
        page.getByText("1 rejected").click();
        assertThat(table("Rejected records")).containsText(MARKUP);

        button("Versions").click();
        table("Versions")
                .locator("tr", new Locator.LocatorOptions().setHasText("repair"))
                .getByText("what changed")
                .click();
        assertThat(page.locator(".ghost[title]")).hasCount(1);
    }

    @Test
    void aPlannerSeesTheWarningsAndConfirmsAWholeBook() {
        TestPlant works = new TestPlant(tundish, "warned");
        works.open();
        signIn("planner:warned");
        works.send(Topic.ORDERS, order("B", 100).replace("}", ",'status':'X','asOf':'2026-03-02T23:30:00Z'}"));
        works.send(Topic.ORDERS, "{'bookAsOf':'2026-03-02T23:30:00Z','count':1}");

        page.getByText("2 warnings").click();
        assertThat(table("Warnings")).containsText("it would delete 300 of 400 t");
        button("Delete them").click();

        works.planWith("B");
        assertThat(table("Warnings").locator("tr")).hasCount(1);
    }

    @Test
    void aLostConnectionShowsAndPasses() {
        opened("cut", "viewer");

        page.context().setOffline(true);
        assertThat(page.locator(".lost")).containsText("Not live");
        assertThat(bars()).hasCount(1);

        page.context().setOffline(false);
        assertThat(page.locator(".lost")).hasCount(0);
    }

    @Test
    void aLateOrderWhoseIdIsMarkupStaysTextAndIsExplained() {
        TestPlant works = opened("why", "planner");
        works.send(Topic.ORDERS, order(MARKUP, 20).replace("1000", "900"));
        works.planWith(MARKUP, "A");

        page.getByLabel("Search orders").fill("onerror");
        assertThat(table("Orders").locator("tbody tr")).hasCount(1);
        button("Why is " + MARKUP + " late?").click();

        assertThat(panel()).containsText("Order " + MARKUP);
        assertThat(panel()).containsText("too little demand provenOnly 20 t of orders can take G 900 mm");
        assertThat(page.locator("img")).hasCount(0);
    }

    @Test
    void aWhatIfAndAPromiseAreShownButNotPublished() {
        TestPlant works = opened("trying", "viewer");
        JsonNode before = works.get("plan");

        button("What if").click();
        button("Rush order").click();
        page.getByLabel("Width (mm)").fill("1300");
        button("Try it").click();
        assertThat(page.locator(".bar.added")).hasCount(1);
        assertThat(page.locator(".banner")).containsText("Not the current plan");
        button("Back").click();
        assertThat(bars()).hasCount(1);

        button("Promise a date").click();
        button("Find the date").click();
        assertThat(page.locator(".verdict")).hasText("Mon 2 Mar proven");
        Assertions.assertThatObject(works.get("plan")).isEqualTo(before);
        Assertions.assertThat(works.get("facts").get("orders")).hasSize(1);
    }

    @Test
    void anOrderShowsItsRangeAndItsSubstituteAndTheFormsTakeLimits() {
        TestPlant works = opened("ranges", "planner");
        works.send(Topic.ORDERS, order("A", 250));
        works.send(Topic.ORDERS, order("B", 50).replace("1000", "980,'maxWidthMm':1010,'exactGrade':true"));
        works.planWith("A", "B");

        assertThat(table("Orders")).containsText("BG exact980980–1010 mm⇄ G 1000");
        assertThat(page.getByLabel("Totals")).containsText("substituted50 t");
        bars().click();
        assertThat(table("Its orders")).containsText("B50.0 t⇄ 980");

        button("Promise a date").click();
        page.getByLabel("Widest slab").fill("990");
        button("Find the date").click();
        assertThat(panel()).containsText("maxWidthMm: 990 is less than widthMm");

        button("What if").click();
        page.getByLabel("To", new Page.GetByLabelOptions().setExact(true)).fill("2026-03-06T00:00");
        page.getByLabel("Narrowest barred").fill("900");
        button("Try it").click();
        page.getByLabel("Caster").selectOption("CC2");
        button("Try it").click();
        assertThat(page.locator(".outage.partial[title*='for 900 mm or more only']"))
                .hasCount(2);
        assertThat(page.getByLabel("Why it is unplanned"))
                .containsText("Main cause, 300 t: The casters that could make these orders are out");
    }

    @Test
    void aDragIsPricedAndThenPinsTheSequenceOnTheOtherCaster() {
        TestPlant works = opened("drag", "planner");
        JsonNode was = works.get("plan").at("/sequences/0");
        String other = was.get("caster").asText().equals("CC1") ? "CC2" : "CC1";
        BoundingBox bar = bars().boundingBox();
        BoundingBox row = page.getByLabel(other, new Page.GetByLabelOptions().setExact(true))
                .boundingBox();

        // The bar is three hours long, so this is a day later.
        page.mouse().move(bar.x + 5, bar.y + 20);
        page.mouse().down();
        page.mouse().move(bar.x + 5 + 8 * bar.width, row.y + 27);
        page.mouse().up();

        assertThat(panel()).containsText("The cost changes by +3,000");
        Assertions.assertThat(works.get("overrides")).isEmpty();
        button("Apply").click();
        assertThat(page.locator(".bar.pinned:not(.changed)")).hasCount(1);
        JsonNode fixed = await().until(() -> works.get("problem").get("fixed"), list -> !list.isEmpty())
                .get(0);
        Assertions.assertThat(fixed.get("id").asText() + fixed.get("caster").asText())
                .isEqualTo(was.get("id").asText() + other);
        Assertions.assertThat(Instant.parse(fixed.get("start").asText()))
                .isCloseTo(
                        Instant.parse(was.get("start").asText()).plus(Duration.ofDays(1)),
                        Assertions.within(10, ChronoUnit.MINUTES));
        button("Overrides").click();
        assertThat(table("Audit trail")).containsText("testerpin");
    }

    @Test
    void aStaleEditIsRefusedAndCanBeTriedAgainByKeyboard() {
        TestPlant works = opened("stale", "planner");
        bars().focus();
        page.keyboard().press("Enter");
        assertThat(table("Heats").locator("tr")).hasCount(3);
        page.getByLabel("Heats of G 1000").fill("7");
        page.keyboard().press("Enter");
        assertThat(panel()).containsText("has 7 heats, not 1 to 6");
        works.send(Topic.ORDERS, order("B", 100));
        long version = works.planWith("A", "B").get("planVersion").asLong();

        button("Apply all the same").press("Enter");

        assertThat(panel()).containsText("but the plan is now version " + version);
        Assertions.assertThat(works.get("overrides")).isEmpty();
        button("Try it on version " + version).press("Enter");
        button("Apply all the same").press("Enter");
        await().until(() -> works.get("plan").get("conflicts").size() == 1);
    }

    @Test
    void anUploadIsPreviewedAndAppliedWholeAndThePlanDownloads() throws IOException {
        TestPlant works = opened("upload", "planner");
        button("Upload").click();
        page.getByLabel("File")
                .setInputFiles(new FilePayload(
                        "week.csv",
                        "text/csv",
                        "Order;Grade;Width;Tonnes;Due;Note\nB;G;1000;100,5;03/03/2026;x\nC;G;1000;200;04/03/2026;y\n"
                                .getBytes(UTF_8)));
        page.getByLabel("Delete the others").check();
        button("Preview").click();
        assertThat(panel())
                .containsText("week.csv line 3, column Due: \"04/03/2026\" could be 2026-03-04 or 2026-04-03");

        page.getByLabel("--dates").selectOption("dmy");
        button("Preview").click();
        assertThat(panel()).containsText("2 added, 0 changed, 0 unchanged, 1 deleted");
        assertThat(panel()).containsText("ignoring the columns \"Note\"");
        Assertions.assertThat(works.get("facts").get("orders")).hasSize(1);

        button("Apply").click();
        works.planWith("B", "C");
        Assertions.assertThat(works.get("audit").at("/0/detail/file").asText()).isEqualTo("week.csv");
        assertThat(table("Orders").locator("tbody tr")).hasCount(2);
        Assertions.assertThat(Files.readString(
                        page.waitForDownload(() -> page.getByText("CSV").click())
                                .path()))
                .contains("Caster,Sequence,Start", ",G,1000,");
        Assertions.assertThat(Files.readAllBytes(
                        page.waitForDownload(() -> page.getByText("Excel").click())
                                .path()))
                .startsWith('P', 'K');
    }

    @Test
    void aViewerCannotEdit() {
        opened("looking", "viewer");
        BoundingBox bar = bars().boundingBox();
        page.mouse().move(bar.x + 5, bar.y + 20);
        page.mouse().down();
        page.mouse().move(bar.x + 200, bar.y + 20);
        page.mouse().up();
        bars().click();

        assertThat(table("Its orders")).containsText("A300.0 t");
        assertThat(panel().locator("form")).hasCount(0);
        assertThat(button("Add an outage")).hasCount(0);
        Assertions.assertThat(chromium.requests).noneMatch(url -> url.contains("looking/edits"));
        Assertions.assertThat(
                        page.evaluate(
                                "fetch('/api/plants/looking/edits', {method: 'POST', headers: {'Content-Type': 'application/json'}, body: '{}'}).then(answer => answer.status)"))
                .isEqualTo(403);
    }

    @Test
    void aHeatsPathIsReachedByKeyboardAndAConvertersOutageCanBeTried() {
        TestPlant works = new TestPlant(tundish, "shop");
        works.sendPlantWithConverters("BOF");
        works.send(Topic.ORDERS, order("A", 300));
        works.send(
                Topic.PRODUCTION,
                "{'id':'x','status':'pinned','caster':'CC1','start':'2026-03-02T12:00:00Z','end':'2026-03-02T15:00:00Z','segments':[{'grade':'G','widthMm':1000,'heats':3}]}");
        works.planWhen(
                problem -> problem.get("fixed").size() + problem.get("orders").size() == 2);
        signIn("planner:shop");

        page.locator("[data-sequence=x]").press("ArrowUp");
        assertThat(page.locator(".step:focus")).hasAttribute("title", Pattern.compile("Heat 2 of x, G, at BOF.*"));
        page.keyboard().press("Enter");
        assertThat(page.getByLabel("Path of heat 2")).containsText("CC1 13:00 to 14:00");
        assertThat(page.locator(".path")).hasCount(1);

        button("What if").click();
        page.getByLabel("Caster or station").selectOption("BOF");
        assertThat(page.getByLabel("Narrowest barred")).hasCount(0);
        page.getByLabel("From", new Page.GetByLabelOptions().setExact(true)).fill("2026-03-02T13:00");
        button("Try it").click();
        assertThat(panel()).containsText("x on CC1 will break at heat 3, Mon 2 Mar 14:00");
        assertThat(page.getByLabel("BOF", new Page.GetByLabelOptions().setExact(true))
                        .locator(".outage"))
                .hasCount(1);
        assertThat(page.getByLabel("Heat 3 of x is unfed")).isVisible();
    }

    @Nested
    class Report extends ReportChecks {
        Report() {
            super(chromium);
        }
    }
}
