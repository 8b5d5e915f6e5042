package io.tundish.replan.ledger;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.facts.ProductionReport;
import io.tundish.facts.WaitingFact;
import io.tundish.model.Casting;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.Sequence;
import io.tundish.model.Suitability;
import io.tundish.published.SequenceRemark;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Brings the casts up to a moment: from the reports where there are any, and otherwise from the last plan. */
public final class CastTracker {

    /** Where reports are required, a cast that should have ended is expected to take this much longer. */
    private static final Duration OVERDUE = Duration.ofMinutes(30);

    private final Plant plant;
    private final Suitability suitability;
    private final Instant now;
    private final boolean reportsRequired;
    private final ProductionLedger.Past past;
    private final List<Outage> outages;
    private final Map<String, Sequence> planned = new LinkedHashMap<>();
    private final Map<String, Cast> before = new HashMap<>();
    private final Map<String, Cast> casts = new TreeMap<>();
    private final List<ParsedFact<Sequence>> pins = new ArrayList<>();
    private final List<SequenceRemark> forced = new ArrayList<>();
    private final List<WaitingFact> waiting = new ArrayList<>();

    public CastTracker(
            Plant plant,
            PlantFacts facts,
            ProductionLedger ledger,
            List<Sequence> lastPlan,
            Instant now,
            boolean reportsRequired) {
        this.plant = plant;
        this.now = now;
        this.reportsRequired = reportsRequired;
        suitability = new Suitability(plant);
        past = ledger.past();
        outages = facts.outages.all().stream().map(ParsedFact::value).toList();
        lastPlan.forEach(sequence -> planned.put(sequence.id(), sequence));
        ledger.casts().forEach(cast -> before.put(cast.id(), cast));
        casts.putAll(before);
        facts.reports.all().forEach(this::take);
        Set<String> pinned = pins.stream().map(pin -> pin.value().id()).collect(Collectors.toSet());
        for (Sequence sequence : lastPlan) {
            if (!reportsRequired && sequence.start().isBefore(now) && !pinned.contains(sequence.id())) {
                casts.computeIfAbsent(sequence.id(), id -> Cast.of(plant, sequence, Cast.Basis.ASSUMED, null, null));
            }
        }

        List<Cast> reported = casts.values().stream()
                .filter(cast -> cast.basis() != Cast.Basis.ASSUMED && !cast.cameToNothing())
                .toList();
        for (Cast cast : List.copyOf(casts.values())) {
            if (cast.basis() != Cast.Basis.FINAL && !cast.cameToNothing()) {
                follow(cast, reported);
            }
        }
    }

    /** By id. Those that have just ended have no shares yet. */
    public List<Cast> casts() {
        return List.copyOf(casts.values());
    }

    /** The pinned sequences that have not begun. */
    public List<ParsedFact<Sequence>> pins() {
        return pins;
    }

    public List<SequenceRemark> forced() {
        return forced;
    }

    public List<WaitingFact> waiting() {
        return waiting;
    }

    /** Ends a cast, of which no end is reported, before a heat that will not come. */
    public void cutBefore(Casting heat) {
        Cast cast = requireNonNull(casts.get(heat.sequence().id()));
        Sequence rest = Truncation.afterHeats(plant, cast.sequence(), heat.number() - 1);
        forced.add(new SequenceRemark(
                rest,
                "the melt shop cannot make its heat " + heat.number() + " in time, which cuts it after " + rest.heats()
                        + " of " + cast.sequence().heats() + " heats"));
        keep(Cast.of(
                plant,
                rest,
                cast.basis(),
                cast.reportedAt(),
                rest.end().isAfter(now) && rest.heats() > 0 ? null : rest.end()));
    }

    private void take(ParsedFact<ProductionReport> stated) {
        ProductionReport report = stated.value();
        Instant received = stated.fact().receivedAt();
        Cast known = casts.get(report.id());
        if (report.status() == ProductionReport.Status.UNPINNED
                || (known != null && received.equals(known.reportedAt()))) {
            return;
        }
        Sequence like = known != null && !known.cameToNothing() ? known.sequence() : planned.get(report.id());
        Sequence sequence =
                (like == null ? report : report.completedFrom(like)).sequence().orElse(null);
        boolean archived = past.ids().contains(report.id())
                || (known == null && sequence != null && !sequence.end().isAfter(past.until()));
        if (archived || sequence == null || !sequence.end().isAfter(sequence.start())) {
            if (received.isAfter(past.archivedAt())) {
                waiting.add(new WaitingFact(
                        stated.fact(),
                        archived
                                ? "it comes too late to correct the ledger, which is closed up to " + past.until()
                                        + "; restate the orders and count the stock"
                                : "no such sequence is known; give its caster, start, end and segments"));
            }
        } else if (report.status() == ProductionReport.Status.PINNED) {
            pin(new ParsedFact<>(sequence, stated.fact()), known);
        } else if (report.status() == ProductionReport.Status.STARTED) {
            casts.put(report.id(), Cast.of(plant, sequence, Cast.Basis.STARTED, received, null));
        } else {
            finish(report, sequence, received, known);
        }
    }

    /** A pin for later says that a sequence which was only assumed to run has not begun. */
    private void pin(ParsedFact<Sequence> pin, @Nullable Cast known) {
        Sequence sequence = pin.value();
        if (known != null && known.basis() != Cast.Basis.ASSUMED) {
            return;
        }
        if (reportsRequired || !sequence.start().isBefore(now)) {
            casts.remove(sequence.id());
            pins.add(pin);
        } else {
            casts.put(
                    sequence.id(),
                    Cast.of(plant, sequence, Cast.Basis.ASSUMED, pin.fact().receivedAt(), null));
        }
    }

    /** What is reported over has ended by the time of its first such report, whatever was planned. */
    private void finish(ProductionReport report, Sequence sequence, Instant received, @Nullable Cast known) {
        Instant firstTold = known != null
                        && known.basis() == Cast.Basis.FINAL
                        && known.sequence().end().equals(sequence.end())
                ? requireNonNull(known.endedAt())
                : received;
        Instant ended = firstTold.isBefore(sequence.end()) ? firstTold : sequence.end();
        boolean heatsUnknown = report.status() == ProductionReport.Status.ABORTED
                && (report.segmentsFromPlan() || report.segments() == null);
        Sequence cast = heatsUnknown
                ? Truncation.at(
                        plant,
                        Truncation.byOutages(plant, sequence, true, outages)
                                .map(Truncation.Cut::rest)
                                .orElse(sequence),
                        ended)
                : sequence;
        keep(Cast.of(plant, cast, Cast.Basis.FINAL, received, ended));
    }

    /** Lets outages, other casts and the clock act on a cast whose end nobody has reported. */
    private void follow(Cast cast, List<Cast> reported) {
        Sequence sequence = cast.sequence();
        boolean assumed = cast.basis() == Cast.Basis.ASSUMED;
        Optional<Cast> rival = reported.stream()
                .filter(other -> assumed && displaces(other, cast))
                .findFirst();
        Optional<Truncation.Cut> cut = Truncation.byOutages(plant, sequence, !assumed, outages);
        if (rival.isPresent()) {
            sequence = Truncation.toNothing(sequence);
            forced.add(new SequenceRemark(sequence, rival.get().id() + " is reported on its caster at its time"));
        } else if (cut.isPresent()) {
            sequence = cut.get().rest();
            forced.add(new SequenceRemark(
                    sequence,
                    "the outage " + cut.get().outage().id() + " cuts it after " + sequence.heats() + " of "
                            + cast.sequence().heats() + " heats"));
        } else if (reportsRequired
                && !assumed
                && cast.runs()
                && !sequence.end().isAfter(now)
                && !endsAtAnOutage(sequence)) {
            sequence = new Sequence(
                    sequence.id(), sequence.caster(), sequence.start(), now.plus(OVERDUE), sequence.segments());
        }
        boolean neverBegan = sequence.segments().isEmpty() && (rival.isPresent() || !before.containsKey(cast.id()));
        if (neverBegan && cast.reportedAt() == null && cast.sequence().end().isAfter(now)) {
            // The repair finds it another time.
            casts.remove(cast.id());
            return;
        }
        Instant ended = sequence.end().isAfter(now) && !sequence.segments().isEmpty() ? null : sequence.end();
        if (!sequence.equals(cast.sequence()) || !Objects.equals(ended, cast.endedAt())) {
            keep(Cast.of(plant, sequence, cast.basis(), cast.reportedAt(), ended));
        }
    }

    /** Whether an outage leaves no room for one more heat, so that the sequence cannot be running on. */
    private boolean endsAtAnOutage(Sequence sequence) {
        Sequence runningOn =
                new Sequence("", sequence.caster(), sequence.end(), now.plus(OVERDUE), sequence.segments());
        return outages.stream().anyMatch(outage -> outage.from().isAfter(sequence.start()) && outage.bars(runningOn));
    }

    /** A small overlap is only a start or an end that is a little off. */
    private boolean displaces(Cast reported, Cast assumed) {
        Sequence one = reported.sequence();
        Sequence other = assumed.sequence();
        Instant end = Objects.requireNonNullElse(reported.endedAt(), one.end());
        Duration overlap = Duration.between(
                Collections.max(List.of(one.start(), other.start())), Collections.min(List.of(end, other.end())));
        boolean stillInTheWay = end.isAfter(now) && !one.start().isAfter(other.start());
        return one.caster().equals(other.caster())
                && (stillInTheWay
                        || overlap.multipliedBy(2).compareTo(Duration.between(other.start(), other.end())) > 0);
    }

    /** A cast that had ended before, and still has, keeps as much of its shares as it now covers. */
    private void keep(Cast cast) {
        Cast earlier = before.get(cast.id());
        casts.put(
                cast.id(),
                earlier == null || earlier.runs() || cast.runs() ? cast : cast.correcting(earlier, suitability));
    }
}
