package io.tundish.replan;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.FactKind;
import io.tundish.facts.HeatReport;
import io.tundish.facts.WaitingFact;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.replan.snapshot.Snapshot;
import io.tundish.replan.snapshot.Warning;
import io.tundish.testing.Restored;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/**
 * A replanner for a plant with two converters and two ladle furnaces. A heat takes 40 minutes at a converter and 30 at a furnace,
 * each transfer 10, and a ladle may wait 20. So with no wait a heat begins 90 minutes before its casting. Times are in minutes.
 */
final class ShopRun {
    static final String STATIONS = """
            'stations':[{'id':'BOF1','stage':'converter'},{'id':'BOF2','stage':'converter'},
                        {'id':'LF1','stage':'furnace'},{'id':'LF2','stage':'furnace'}]""";
    static final String ROUTES =
            "'routes':[{'steps':[{'stage':'converter','minutes':40},{'stage':'furnace','minutes':30}]}]";
    static final String SHOP = STATIONS + "," + ROUTES;

    final ReplannerRun run = new ReplannerRun();
    final SampleFacts facts = run.facts;

    ShopRun() {
        plant(SHOP, "");
    }

    ShopRun plant(String shop, String replanning) {
        facts.plantWith(
                "'meltShop':{'transferMinutes':10,'maxWaitMinutes':20,'waitCost':1,%s},'replanning':{%s}"
                        .formatted(shop, replanning),
                "CC1",
                "CC2");
        return this;
    }

    /** With one order, which the sequences fill. */
    ShopRun planned(Sequence... sequences) {
        facts.order(
                "A",
                "G",
                100 * Arrays.stream(sequences).mapToInt(Sequence::heats).sum(),
                "2026-03-02");
        run.planned(sequences);
        return this;
    }

    static Instant minute(int minutes) {
        return SampleFacts.hour(minutes / 60.0);
    }

    static Sequence sequence(String id, String caster, int start, int heats) {
        return SampleFacts.sequence(id, caster, start / 60.0, heats);
    }

    static HeatStep step(String station, int start, int end) {
        return new HeatStep(station, minute(start), minute(end));
    }

    ShopRun until(int minutes) {
        run.until(minutes / 60.0);
        return this;
    }

    /** Either time may be null. */
    ShopRun report(String sequence, int heat, String station, HeatReport.Status status, Integer start, Integer end) {
        HeatReport report = new HeatReport(
                new Heat.Key(sequence, heat),
                station,
                status,
                start == null ? null : minute(start),
                end == null ? null : minute(end));
        facts.with(FactKind.HEAT_STEP, report.key().id(), report.json().toString());
        return this;
    }

    ShopRun down(String station, int from, int to) {
        facts.with(
                FactKind.OUTAGE,
                station,
                "{'id':'%s','station':'%1$s','from':'%s','to':'%s'}".formatted(station, minute(from), minute(to)));
        return this;
    }

    /** Answers, and checks that a service which restarts from that answer has nothing to add. */
    boolean answer() {
        boolean improvable = run.answer();
        int versions = run.drafts.size();
        run.restarted().answer();
        assertThat(run.drafts).as("versions after a restart").hasSize(versions);
        return improvable;
    }

    PlanVersion version() {
        return run.last().version();
    }

    List<Heat> heats() {
        return version().plan().heats();
    }

    List<HeatStep> steps(String sequence, int heat) {
        return Heat.stepsByKey(heats()).getOrDefault(new Heat.Key(sequence, heat), List.of());
    }

    String station(String sequence, int heat, int step) {
        return steps(sequence, heat).get(step).station();
    }

    /** The other station of the same stage. */
    static String other(String station) {
        return station.substring(0, station.length() - 1) + (station.endsWith("1") ? 2 : 1);
    }

    List<String> conflicts() {
        return version().conflicts().stream().map(SequenceRemark::reason).toList();
    }

    Snapshot snapshot() {
        return Restored.snapshot(facts.all(), run.state(), facts.time);
    }

    List<String> warnings() {
        return snapshot().warnings().stream().map(Warning::type).toList();
    }

    List<String> waiting() {
        return snapshot().waiting().stream().map(WaitingFact::reason).toList();
    }
}
