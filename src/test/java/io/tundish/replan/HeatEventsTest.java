package io.tundish.replan;

import static io.tundish.replan.SampleFacts.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.FactKind;
import io.tundish.published.VersionEvents;
import io.tundish.testing.Tiny;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A pinned sequence of three heats from 10:00, each made in 40 minutes at one converter. */
class HeatEventsTest {
    private static final String SHOP = """
            'meltShop':{'stations':[%s],'transferMinutes':5,'waitCost':1,'maxWaitMinutes':0,'detailHours':12,
             'routes':[{'steps':[{'stage':'converter','minutes':40}]}]}""";
    private static final String CONVERTER = "{'id':'BOF','stage':'converter'}";

    private final ReplannerRun run = new ReplannerRun();
    private final SampleFacts facts = run.facts
            .plantWith(SHOP.formatted(CONVERTER + ",{'id':'RH','stage':'degasser'}"), "CC1")
            .report("pinned", sequence("x", "CC1", 4, 3))
            .report("pinned", sequence("far", "CC1", 40, 1));

    HeatEventsTest() {
        run.answer();
    }

    private List<String> subjects() {
        return events().stream()
                .map(event -> event.subject() + (event.body() == null ? " gone" : ""))
                .toList();
    }

    private List<VersionEvents.Event> events() {
        return run.publication().versionEvents().events();
    }

    private JsonNode event(String subject) {
        return Tiny.json(events().stream()
                .filter(event -> event.subject().equals(subject))
                .findFirst()
                .orElseThrow()
                .body());
    }

    @Test
    void aSequenceListsItsHeatsWithTheirStepsInsideTheTimedWindow() {
        assertThat(event("CC1").at("/sequences/0/heats")).hasSize(3).contains(Tiny.json("""
                {'number':2,'grade':'G','widthMm':1000,'start':'2026-03-02T11:00:00Z','end':'2026-03-02T12:00:00Z',
                 'steps':[{'station':'BOF','start':'2026-03-02T10:15:00Z','end':'2026-03-02T10:55:00Z'}]}"""));
        assertThat(event("CC1").at("/sequences/1/heats")).containsExactly(Tiny.json("""
                {'number':1,'grade':'G','widthMm':1000,'start':'2026-03-03T22:00:00Z','end':'2026-03-03T23:00:00Z'}"""));
    }

    @Test
    void everyStationHasAProgrammeEvenAnEmptyOne() {
        assertThat(subjects()).containsExactly("CC1", "BOF", "RH", "works");
        assertThat(event("BOF").get("steps")).hasSize(3).startsWith(Tiny.json("""
                {'sequence':'x','heat':1,'caster':'CC1','grade':'G','start':'2026-03-02T09:15:00Z','end':'2026-03-02T09:55:00Z'}"""));
        assertThat(event("RH").get("steps")).isEmpty();
        assertThat(event("works").get("changedStations").asInt()).isEqualTo(2);
    }

    @Test
    void heatsThatAreCastSendNoEvent() {
        run.until(4.1);
        facts.time = SampleFacts.hour(5.1);
        facts.order("A", "G", 5, "2026-05-01");

        run.answer();

        assertThat(run.last().version().plan().heats()).hasSize(1);
        assertThat(subjects()).containsExactly("A", "works");
    }

    @Test
    void aSequenceThatWillBreakSaysAtWhichHeat() {
        facts.with(FactKind.OUTAGE, "o", "{'id':'o','station':'BOF','from':'2026-03-02T11:00:00Z'}");

        run.answer();

        assertThat(subjects()).containsExactly("CC1", "BOF", "works");
        assertThat(event("CC1").at("/sequences/0/breaksAtHeat").asInt()).isEqualTo(3);
        assertThat(event("CC1").at("/sequences/0/heats"))
                .map(heat -> heat.path("unfed").asBoolean())
                .containsExactly(false, false, true);
        assertThat(event("works").get("breaks"))
                .containsExactly(Tiny.json("{'sequence':'x','caster':'CC1','heat':3,'at':'2026-03-02T12:00:00Z'}"));
    }

    @Test
    void aRunningSequenceThatHasBeenCutStillSaysWhereItBreaks() {
        run.settled().until(4.1);
        facts.with(FactKind.OUTAGE, "o", "{'id':'o','station':'BOF','from':'2026-03-02T11:00:00Z'}");

        run.until(5.5);

        assertThat(event("CC1").at("/sequences/0/heats")).hasSize(2);
        assertThat(event("CC1").at("/sequences/0/breaksAtHeat").asInt()).isEqualTo(3);
        assertThat(event("works").get("breaks").findValuesAsText("sequence")).contains("x");
    }

    @Test
    void aStationThatIsGoneGetsATombstoneAndSoDoesAWholeShop() {
        facts.plantWith(SHOP.formatted(CONVERTER), "CC1");
        run.answer();
        assertThat(subjects()).containsExactly("RH gone", "works");

        facts.plant("CC1");
        run.answer();
        assertThat(subjects()).containsExactly("CC1", "BOF gone", "works");
        assertThat(event("CC1").at("/sequences/0").has("heats")).isFalse();
    }

    @Test
    void aRepublicationStatesEveryStation() {
        run.replanner.restate();

        run.answer();

        assertThat(subjects()).containsExactly("CC1", "BOF", "RH", "works");
    }
}
