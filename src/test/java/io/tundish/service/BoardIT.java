package io.tundish.service;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.BoardPage;
import io.tundish.testing.Chromium;
import java.io.IOException;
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
    private BoardPage board;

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
        assertThat(board.bars()).hasCount(1);
        return works;
    }

    private BoardPage signIn(String role) {
        issuer.claims = "'groups':['" + role + "']";
        page = chromium.open(tundish.url() + "/");
        board = new BoardPage(page);
        return board;
    }

    @Test
    void anEmptyPlantSaysWhatToSendAndThenFollowsKafkaWithoutAReload() {
        TestPlant works = new TestPlant(tundish, "live");
        signIn("viewer:live");
        assertThat(page.locator("body")).containsText(tundish.topic(Topic.PLANT));
        works.send(Topic.ORDERS, order("A", 300));
        assertThat(board.table("Waiting facts")).containsText("the plant has not arrived");

        works.sendPlant("CC1");
        assertThat(board.bars()).hasCount(1);
        assertThat(page.getByLabel("Key figures")).containsText("On time100");

        works.send(
                Topic.CASTER_AVAILABILITY, "{'id':'burst','from':'2026-03-03T00:00:00Z','to':'2026-03-04T00:00:00Z'}");
        tundish.send(new ProducerRecord<>(tundish.topic(Topic.ORDERS), "live".getBytes(UTF_8), MARKUP.getBytes(UTF_8)));
        assertThat(page.getByLabel("Outage burst"))
                .hasAttribute("title", "Outage burst, from Tue 3 Mar 00:00 to Wed 4 Mar 00:00");
        page.getByText("1 rejected").click();
        assertThat(board.table("Rejected records")).containsText(MARKUP);

        board.button("Versions").click();
        board.table("Versions")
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
        assertThat(board.table("Warnings")).containsText("it would delete 300 of 400 t");
        board.button("Delete them").click();

        works.planWith("B");
        assertThat(board.table("Warnings").locator("tr")).hasCount(1);
    }

    @Test
    void aLostConnectionShowsAndPasses() {
        opened("cut", "viewer");

        page.context().setOffline(true);
        assertThat(page.locator(".lost")).containsText("Not live");
        assertThat(board.bars()).hasCount(1);

        page.context().setOffline(false);
        assertThat(page.locator(".lost")).hasCount(0);
    }

    @Test
    void aLateOrderWhoseIdIsMarkupStaysTextAndIsExplained() {
        TestPlant works = opened("why", "planner");
        works.send(Topic.ORDERS, order(MARKUP, 20).replace("1000", "900"));
        works.planWith(MARKUP, "A");

        page.getByLabel("Search orders").fill("onerror");
        assertThat(board.table("Orders").locator("tbody tr")).hasCount(1);
        board.button("Why is " + MARKUP + " late?").click();

        assertThat(board.panel()).containsText("Order " + MARKUP);
        assertThat(board.panel()).containsText("too little demand provenOnly 20 t of orders can take G 900 mm");
        assertThat(page.locator("img")).hasCount(0);
    }

    @Test
    void aWhatIfAndAPromiseAreShownButNotPublished() {
        TestPlant works = opened("trying", "viewer");
        JsonNode before = works.get("plan");

        board.button("What if").click();
        board.button("Rush order").click();
        page.getByLabel("Width (mm)").fill("1300");
        board.button("Shift").click();
        page.locator(".scroller").evaluate("chart => chart.scrollTo({left: chart.scrollWidth})");
        assertThat(page.locator(".bar")).hasCount(0);
        board.button("Try it").click();
        assertThat(page.locator(".bar.added")).isInViewport();
        assertThat(page.locator(".banner")).containsText("Not the current plan");
        board.button("Back").click();
        board.button("3 days").click();
        assertThat(board.bars()).hasCount(1);

        board.button("Promise a date").click();
        board.button("Find the date").click();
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

        assertThat(board.table("Orders")).containsText("BG exact980980–1010 mm⇄ G 1000");
        assertThat(page.getByLabel("Totals")).containsText("substituted50 t");
        board.bars().click();
        assertThat(board.table("Its orders")).containsText("B50.0 t⇄ 980");

        board.button("Promise a date").click();
        page.getByLabel("Widest slab").fill("990");
        board.button("Find the date").click();
        assertThat(board.panel()).containsText("maxWidthMm: 990 is less than widthMm");

        board.button("What if").click();
        page.getByLabel("To", new Page.GetByLabelOptions().setExact(true)).fill("2026-03-06T00:00");
        page.getByLabel("Narrowest barred").fill("900");
        board.button("Try it").click();
        page.getByLabel("Caster").selectOption("CC2");
        board.button("Try it").click();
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
        BoundingBox bar = board.bars().boundingBox();
        BoundingBox row = page.getByLabel(other, new Page.GetByLabelOptions().setExact(true))
                .boundingBox();

        // The bar is three hours long, so this is a day later.
        page.mouse().move(bar.x + 5, bar.y + 20);
        page.mouse().down();
        page.mouse().move(bar.x + 5 + 8 * bar.width, row.y + 27);
        page.mouse().up();

        assertThat(board.panel()).containsText("The cost changes by +3,000");
        Assertions.assertThat(works.get("overrides")).isEmpty();
        board.button("Apply").click();
        assertThat(page.locator(".bar.pinned:not(.changed)")).hasCount(1);
        JsonNode fixed = await().until(() -> works.get("problem").get("fixed"), list -> !list.isEmpty())
                .get(0);
        Assertions.assertThat(fixed.get("id").asText() + fixed.get("caster").asText())
                .isEqualTo(was.get("id").asText() + other);
        Assertions.assertThat(Instant.parse(fixed.get("start").asText()))
                .isCloseTo(
                        Instant.parse(was.get("start").asText()).plus(Duration.ofDays(1)),
                        Assertions.within(10, ChronoUnit.MINUTES));
        board.button("Overrides").click();
        assertThat(board.table("Audit trail"))
                .containsText("tester pinned " + was.get("id").asText() + " on " + other);
    }

    @Test
    void aDragOutlivesAVersionThatTakesItsSequenceOffTheCaster() {
        TestPlant works = opened("held", "planner");
        String caster = works.get("plan").at("/sequences/0/caster").asText();
        Locator other =
                page.getByLabel(caster.equals("CC1") ? "CC2" : "CC1", new Page.GetByLabelOptions().setExact(true));
        BoundingBox bar = board.bars().boundingBox();
        page.mouse().move(bar.x + 5, bar.y + 20);
        page.mouse().down();
        page.mouse().move(bar.x + 5 + 8 * bar.width, other.boundingBox().y + 27);

        works.send(
                Topic.CASTER_AVAILABILITY,
                "{'id':'burst','caster':'%s','from':'2026-03-02T00:00:00Z'}".formatted(caster));
        works.planWhen(problem -> problem.get("outages").size() == 1);
        Assertions.assertThat(works.get("plan").at("/sequences/0/caster").asText())
                .isNotEqualTo(caster);
        int version = works.get("plan").get("planVersion").asInt();
        await().pollInSameThread()
                .until(() -> Integer.parseInt(page.locator("header span:has-text('Version') b")
                                .innerText())
                        >= version);
        page.mouse().up();

        assertThat(board.panel()).containsText("The cost changes by");
        board.button("Apply").click();
        assertThat(other.locator(".bar.pinned:not(.changed)")).hasCount(1);
    }

    @Test
    void anEditByKeyboardOutlivesOtherNewsAndIsShownAgainIfItsPlaceIsTaken() {
        TestPlant works = opened("stale", "planner");
        board.bars().focus();
        page.keyboard().press("Enter");
        assertThat(board.table("Heats").locator("tr")).hasCount(3);
        page.getByLabel("Heats of G 1000").fill("7");
        page.keyboard().press("Enter");
        assertThat(board.panel()).containsText("has 7 heats, not 1 to 6");
        works.send(Topic.ORDERS, order("B", 100).replace("1000", "1300"));
        works.planWith("A", "B");
        board.button("Apply all the same").press("Enter");
        await().until(() -> works.get("plan").get("conflicts").size() == 1);

        assertThat(board.button("Unpin")).isVisible();
        page.getByLabel("Start").fill("2026-03-04T06:00");
        page.keyboard().press("Enter");
        assertThat(board.button("Apply all the same")).isEnabled();
        works.send(
                Topic.CASTER_AVAILABILITY, "{'id':'burst','from':'2026-03-04T07:00:00Z','to':'2026-03-04T08:00:00Z'}");
        works.planWhen(problem -> problem.get("outages").size() == 1);
        board.button("Apply all the same").press("Enter");

        assertThat(board.panel()).containsText("but the outage \"burst\" is now in its place. Nothing is applied yet");
        Assertions.assertThat(works.get("audit")).hasSize(1);
        board.button("Apply all the same").press("Enter");
        await().until(() -> works.get("audit").size() == 2);
    }

    @Test
    void aViewerCannotEdit() {
        opened("looking", "viewer");
        BoundingBox bar = board.bars().boundingBox();
        page.mouse().move(bar.x + 5, bar.y + 20);
        page.mouse().down();
        page.mouse().move(bar.x + 200, bar.y + 20);
        page.mouse().up();
        board.bars().click();

        assertThat(board.table("Its orders")).containsText("A300.0 t");
        assertThat(board.panel().locator("form")).hasCount(0);
        assertThat(board.button("Add an outage")).hasCount(0);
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

        board.button("What if").click();
        page.getByLabel("Caster or station").selectOption("BOF");
        assertThat(page.getByLabel("Narrowest barred")).hasCount(0);
        page.getByLabel("From", new Page.GetByLabelOptions().setExact(true)).fill("2026-03-02T13:00");
        board.button("Try it").click();
        assertThat(board.panel()).containsText("x on CC1 will break at heat 3, Mon 2 Mar 14:00");
        assertThat(page.getByLabel("BOF", new Page.GetByLabelOptions().setExact(true))
                        .locator(".outage"))
                .hasCount(1);
        assertThat(page.getByLabel("Heat 3 of x is unfed")).isVisible();
    }

    @Nested
    class Desk extends DeskChecks {
        Desk() {
            super(tundish, BoardIT.this::signIn);
        }
    }

    @Nested
    class Report extends ReportChecks {
        Report() {
            super(chromium);
        }
    }
}
