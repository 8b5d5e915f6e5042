package io.tundish.replan;

import static io.tundish.replan.SampleFacts.hour;
import static io.tundish.replan.SampleFacts.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.FactKind;
import io.tundish.model.CasterState;
import io.tundish.model.Group;
import io.tundish.model.Pattern;
import io.tundish.model.Sequence;
import io.tundish.model.Supply;
import io.tundish.model.Tonnes;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.Cast;
import io.tundish.replan.ledger.GroupLeads;
import io.tundish.replan.version.Cause;
import io.tundish.testing.Restored;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimePassesTest {

    private static final String USES =
            "'grades':[{'id':'G','minHeats':1,'maxHeats':6,'earlyCost':1,'lateCost':10,'uses':{'alloy':0.01,'iron':1}}],"
                    + "'materials':[{'id':'alloy'},{'id':'iron','carriesOver':false}]";

    private final ReplannerRun run = new ReplannerRun();
    private final SampleFacts facts = run.facts;
    private final Sequence first = sequence("a", "CC1", 3, 3);

    private void supply(String id, String material, String date, int tonnes) {
        facts.with(
                FactKind.SUPPLY,
                id,
                "{'id':'%s','material':'%s','date':'%s','tonnes':%d}".formatted(id, material, date, tonnes));
    }

    private Map<String, Long> supplies() {
        return run.problem().supplies().stream()
                .collect(Collectors.toMap(Supply::id, supply -> supply.kg() / Tonnes.KG));
    }

    @Test
    void aSequenceFreezesRunsAndEndsAndItsSteelIsBookedOnce() {
        facts.plant().order("A", "G", 250, "2026-03-02");
        run.planned(first);

        assertThat(run.until(0.9).stateOf(first)).isEqualTo(SequenceState.PLANNED);
        assertThat(run.until(1.1).stateOf(first)).isEqualTo(SequenceState.FROZEN);
        assertThat(run.until(3.1).stateOf(first)).isEqualTo(SequenceState.RUNNING);
        assertThat(run.open()).isEqualTo(Map.of("A", 250L));
        assertThat(run.until(6).last().cause()).isEqualTo(Cause.TIME);
        assertThat(run.last().difference().ended()).containsExactly("a");

        run.restarted().until(60);
        assertThat(run.open()).isEmpty();
        assertThat(run.stock()).isEqualTo(50);
        assertThat(run.sequences()).isEmpty();
        assertThat(run.problem().stateOf("CC1")).isEqualTo(new CasterState("CC1", hour(6), new Pattern("G", 1000)));
    }

    @Test
    void betweenItsMomentsNothingIsPublishedAndOnlyANewDayAsksForASolve() {
        facts.plant().order("A", "G", 300, "2026-03-02");
        int versions = run.planned(first).drafts.size();

        List<Instant> moments = new ArrayList<>();
        for (int minute = 1; minute <= 1440; minute++) {
            facts.time = SampleFacts.NOW.plus(Duration.ofMinutes(minute));
            assertThat(run.answer()).isEqualTo(minute == 1440);
        }
        run.drafts.stream()
                .skip(versions)
                .forEach(draft -> moments.add(draft.version().problem().now()));

        assertThat(moments).containsExactly(hour(1).plusSeconds(60), hour(3).plusSeconds(60), hour(6), hour(24));
        assertThat(run.last().cause()).isEqualTo(Cause.NEW_DAY);
    }

    @Test
    void whatHasStartedCountsAgainstTodaysHotMetalAndTheInventory() {
        facts.plantWith(USES, "CC1").order("A", "G", 300, "2026-03-02");
        supply("today", "iron", "2026-03-02", 500);
        supply("tomorrow", "iron", "2026-03-03", 500);
        supply("old", "alloy", "2026-02-01", 2);
        supply("new", "alloy", "2026-03-02", 4);

        run.planned(first).until(3.5);

        assertThat(supplies()).isEqualTo(Map.of("today", 200L, "tomorrow", 500L, "old", 0L, "new", 3L));
        facts.with(FactKind.MATERIAL_COUNT, "alloy", "{'material':'alloy','tonnes':7}", hour(2));
        run.answer();
        assertThat(supplies()).as("counted before the start").containsEntry("count:alloy", 4L);
        facts.with(FactKind.MATERIAL_COUNT, "alloy", "{'material':'alloy','tonnes':7}");
        run.answer();
        assertThat(supplies()).as("counted after it").containsEntry("count:alloy", 7L);
    }

    @Test
    void aGroupsLeadCarriesOnSoItsToleranceDoesNotRenew() {
        String groups = "'groups':[{'id':'mill','tonnesPerDay':100,'toleranceTonnes':200}]";
        facts.plantWith(groups, "CC1").order("A", "G", 300, "2026-03-02", "'group':'mill'");
        run.planned(first);
        LongSupplier lead = () -> run.problem().plant().groups().get(0).aheadKg() / Tonnes.KG;

        run.until(7);
        assertThat(lead.getAsLong()).isEqualTo(300);
        run.until(25);
        assertThat(lead.getAsLong()).isEqualTo(200);
        facts.plantWith(groups.replace("100", "150"), "CC1");
        run.answer();
        assertThat(lead.getAsLong()).as("a new target rewrites no past day").isEqualTo(200);
        run.until(49);
        assertThat(lead.getAsLong()).isEqualTo(50);
        run.until(97);
        assertThat(lead.getAsLong()).isZero();
        LongSupplier target = () -> run.problem()
                        .plant()
                        .groups()
                        .get(0)
                        .targetKg(run.problem().days().dateOf(1))
                / Tonnes.KG;
        assertThat(target.getAsLong()).as("the group may catch up").isEqualTo(150 + 250);
        run.until(20 * 24 + 1);
        assertThat(target.getAsLong())
                .as("but only by a week's targets")
                .isEqualTo(150 + 150 * GroupLeads.ARREARS_DAYS);
    }

    @Test
    void arrearsThatWereMadeUpAreNotChargedLater() {
        facts.plantWith("'groups':[{'id':'mill','tonnesPerDay':100}]", "CC1");
        facts.order("A", "G", 300, "2026-03-04", "'group':'mill'");
        run.planned(sequence("a", "CC1", 51, 3));
        Supplier<Group> group = () -> run.problem().plant().groups().get(0);

        for (int day = 4; day <= 10; day++) {
            run.until(24 * (day - 1) + 1);
            assertThat(group.get().aheadKg()).isZero();
            assertThat(group.get().targetKg(run.problem().days().dateOf(1)))
                    .as("on day %d, all its targets so far less the order", day)
                    .isEqualTo((100L * day - 300) * Tonnes.KG);
        }
    }

    @Test
    void anAllocationFromStockIsFinalAtTheEndOfTheDueDay() {
        facts.plant()
                .order("A", "G", 80, "2026-03-03")
                .with(FactKind.STOCK_COUNT, "G/1000", "{'grade':'G','widthMm':1000,'tonnes':100}");
        run.settled().until(47.9);
        assertThat(run.open()).containsOnlyKeys("A");

        run.until(48);
        assertThat(run.open()).isEmpty();
        assertThat(run.stock()).isEqualTo(20);

        facts.with(FactKind.STOCK_COUNT, "G/1000", "{'grade':'G','widthMm':1000,'tonnes':30}", hour(40));
        run.answer();
        assertThat(run.open()).as("the slabs were not there").isEqualTo(Map.of("A", 50L));
        assertThat(run.stock()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"'', '', true", "0.05, '', false", "0.05, 0.01, true", "0, 0.04, false"})
    void aRemainderWithinTheDeliveryToleranceClosesTheOrder(String ofThePlant, String ofTheOrder, boolean staysOpen) {
        facts.plantWith(
                        "'replanning':{'deliveryToleranceShare':" + (ofThePlant.isEmpty() ? null : ofThePlant) + "}",
                        "CC1")
                .order(
                        "A",
                        "G",
                        310,
                        "2026-03-02",
                        "'deliveryToleranceShare':" + (ofTheOrder.isEmpty() ? null : ofTheOrder))
                .outage("before", "CC1", hour(0), hour(3))
                .outage("rest", "CC1", hour(6), hour(999));

        run.planned(first).until(100);

        assertThat(run.open()).isEqualTo(staysOpen ? Map.of("A", 10L) : Map.of());
    }

    @Test
    void afterDaysOfDowntimeAllThatWasPlannedCountsAsCastAndTheHorizonIsToday() {
        facts.plant()
                .order("A", "G", 300, "2026-03-02")
                .order("B", "G", 150, "2026-03-04")
                .order("C", "G", 100, "2026-03-13");
        run.planned(first, sequence("b", "CC2", 50, 2));

        run.restarted().jumpTo(10 * 24 + 5);

        assertThat(run.problem().days().dateOf(1)).isEqualTo("2026-03-12");
        assertThat(run.open()).isEqualTo(Map.of("C", 50L));
        assertThat(run.stock()).isZero();
        facts.report("finished", sequence("b", "CC2", 50, 1));
        run.answer();
        assertThat(run.open()).as("a report that waited out the downtime").isEqualTo(Map.of("B", 50L, "C", 100L));
    }

    @Test
    void oldEntriesAreArchivedAndNothingChangesByThat() {
        facts.plantWith(USES, "CC1").order("A", "G", 250, "2026-03-02");
        supply("today", "iron", "2026-03-02", 300);
        supply("alloy", "alloy", "2026-03-02", 5);
        run.planned(first).until(22 * 24).restarted();

        facts.order("A", "G", 290, "2027-01-01").report("finished", sequence("a", "CC1", 3, 1));
        run.answer();

        assertThat(run.last().ledger().casts()).isEmpty();
        assertThat(run.open()).isEqualTo(Map.of("A", 40L));
        assertThat(run.stock()).isEqualTo(50);
        assertThat(supplies()).isEqualTo(Map.of("alloy", 2L));
        assertThat(run.problem().stateOf("CC1").pattern()).isEqualTo(new Pattern("G", 1000));
        assertThat(Restored.snapshot(facts.all(), run.state(), facts.time).waiting())
                .singleElement()
                .matches(waiting -> waiting.reason().contains("too late"));
    }

    @Test
    void aClockThatStepsBackUndoesNothing() {
        facts.plant().order("A", "G", 300, "2026-03-02");
        run.planned(first).until(25).jumpTo(2);
        facts.order("B", "G", 100, "2026-03-03");
        run.settled();

        assertThat(run.problem().now()).isEqualTo(hour(24));
        assertThat(run.open()).isEqualTo(Map.of("B", 100L));
        assertThat(run.sequences()).singleElement().matches(next -> next.start().isAfter(hour(24)));
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-29T01:30+01:00, 2026-03-29T03:30+02:00, 1, 23",
        "2026-10-25T01:30+02:00, 2026-10-25T03:30+01:00, 3, 25"
    })
    void anOutageFromHalfPastOneToHalfPastThreeHasItsRealLengthOnAClockChangeNight(
            OffsetDateTime from, OffsetDateTime to, int hours, int dayHours) {
        Instant dawn = from.minusDays(1).withHour(6).withMinute(0).toInstant();
        LocalDate day = from.toLocalDate().minusDays(1);
        facts.time = dawn;
        facts.plantWith("'zone':'Europe/Berlin','replanning':{'noticeMinutes':0}", "CC1")
                .order("A", "G", 9000, day.toString())
                .with(FactKind.OUTAGE, "o", "{'id':'o','from':'%s','to':'%s'}".formatted(from, to));
        run.settled().until((double) Duration.between(SampleFacts.NOW, dawn).toHours() + dayHours);

        assertThat(Duration.between(from, to)).hasHours(hours);
        assertThat(run.last().cause()).isEqualTo(Cause.NEW_DAY);
        assertThat(run.problem().days().dateOf(1)).isEqualTo(day.plusDays(1));
        List<Sequence> cast = run.last().ledger().casts().stream()
                .filter(one -> !one.runs())
                .map(Cast::sequence)
                .toList();
        assertThat(cast).noneMatch(run.problem().outages().get(0)::bars);
        assertThat(cast.stream()
                        .filter(one -> one.start().isBefore(from.toInstant()))
                        .mapToInt(Sequence::heats)
                        .sum())
                .as("whole heats in 19.5 hours")
                .isEqualTo(19);
        assertThat(run.drafts.get(0).version().plan().sequences())
                .as("casting resumes as the outage ends")
                .anyMatch(one -> one.start().equals(to.toInstant()));
        assertThat(run.open())
                .isEqualTo(Map.of(
                        "A",
                        9000 - 100L * cast.stream().mapToInt(Sequence::heats).sum()));
    }
}
