package io.tundish.solver.shop;

import static java.util.Objects.requireNonNull;

import io.tundish.model.CasterState;
import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.Judge;
import io.tundish.model.MaterialBalance;
import io.tundish.model.MeltShop;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.SequenceBreak;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.heats.HeatBooking;
import io.tundish.solver.heats.Timetable;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.CasterStart;
import io.tundish.solver.problem.Recipe;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a schedule that the melt shop can feed, in moments and without OR-Tools. The fixed sequences get their steel first, and
 * then the others in time order. One that cannot be fed where it is moves within its day, loses a heat or two, moves on to the
 * next day, or is dropped: the first of these that works.
 */
public final class ShopFitter {
    private static final int STEP_MINUTES = 10;
    private static final int MOST_HEATS_TRIMMED = 2;
    private static final int DAY_MINUTES = 1440;

    /** How hard the timetable tries: for a fixed sequence, for one where it is, and for each other place. */
    private static final int FIXED_TRIES = 40;

    private static final int FIRST_TRIES = 8;
    private static final int OTHER_TRIES = 2;

    private static final double RESCUE_SECONDS = 0.05;

    private final ShopIndex index;
    private final Problem problem;
    private final Timetable timetable;
    private final PublishedHeats published;
    private final StartWindows windows;
    private final Instant timedUntil;

    /** By id, in time order: each sequence as it now stands, and its heats. */
    private final Map<String, Sequence> schedule = new LinkedHashMap<>();

    private final Map<String, List<HeatBooking>> bookings = new HashMap<>();
    private final Map<String, CasterStart> casters = new HashMap<>();

    private ShopFitter(ShopIndex index, List<Sequence> valid, StabilityCost stability) {
        this.index = index;
        timedUntil = index.shop.detailEnd(index.problem.now());
        problem = index.problem;
        timetable = new Timetable(index.stations, index.maxWait);
        published = new PublishedHeats(stability);
        windows = new StartWindows(problem, index.timeline, valid, stability.notBefore());
        valid.stream()
                .sorted(Comparator.comparing(Sequence::start))
                .forEachOrdered(sequence -> schedule.put(sequence.id(), sequence));
    }

    /** Fits the sequences that rule 11 binds. The others move only if one of those pushes them. All keep their ids. */
    public static Plan fit(Problem problem, List<Sequence> valid, StabilityCost stability) {
        MeltShop shop = problem.plant().meltShop();
        return shop == null
                ? new Plan(valid, List.of())
                : new ShopFitter(new ShopIndex(problem, shop), valid, stability).fit(valid);
    }

    /** The same, but where that leaves heats unfed, CP-SAT first looks for a better way to feed the fixed sequences. */
    public static Plan fit(Problem problem, List<Sequence> valid, StabilityCost stability, Budget budget) {
        Plan quick = fit(problem, valid, stability);
        List<SequenceBreak> breaks = breaksOf(problem, quick);
        if (breaks.isEmpty()) {
            return quick;
        }
        List<Heat> beforeTheBreaks = quick.heats().stream()
                .filter(heat -> breaks.stream()
                        .map(SequenceBreak::heat)
                        .noneMatch(first ->
                                first.sequence().id().equals(heat.sequence()) && first.number() < heat.number()))
                .toList();
        Plan alone = HeatPolish.feedingMore(problem, beforeTheBreaks, budget.counted(RESCUE_SECONDS));
        if (breaksOf(problem, alone).containsAll(breaks)) {
            return quick;
        }
        // A later entry replaces an earlier one.
        return fit(
                problem,
                valid,
                stability.withHeats(Stream.concat(stability.heats().stream(), alone.heats().stream())
                        .toList()));
    }

    private static List<SequenceBreak> breaksOf(Problem problem, Plan plan) {
        return SequenceBreak.of(Judge.judgeHeats(problem, plan).unfed());
    }

    private Plan fit(List<Sequence> valid) {
        List<Sequence> byStart = List.copyOf(schedule.values());
        List<Sequence> fixed = byStart.stream().filter(this::isFixed).toList();
        Stream.concat(fixed.stream(), byStart.stream().filter(sequence -> !isFixed(sequence)))
                .forEachOrdered(sequence -> {
                    bookings.put(sequence.id(), heatsOf(sequence));
                    booked(sequence).forEach(timetable::keep);
                });
        // All at once, the heats are timed as the search has timed them, which a sequence at a time may not find again.
        if (!timetable.add(
                byStart.stream().flatMap(sequence -> booked(sequence).stream()).toList(), FIRST_TRIES)) {
            feedFixed(fixed, byStart);
        }
        for (int i = 0; i < byStart.size(); i++) {
            Sequence sequence = byStart.get(i);
            CasterStart before = casters.computeIfAbsent(sequence.caster(), this::firstFree);
            Sequence placed =
                    isFixed(sequence) ? sequence : place(sequence, before, byStart.subList(i + 1, byStart.size()));
            if (placed == null) {
                schedule.remove(sequence.id());
            } else {
                schedule.put(sequence.id(), placed);
                casters.put(
                        sequence.caster(),
                        new CasterStart(
                                Math.max(before.free(), index.timeline.minute(placed.end())), placed.lastPattern()));
            }
        }
        timetable.settle();
        List<Sequence> fitted = valid.stream()
                .map(sequence -> schedule.get(sequence.id()))
                .filter(Objects::nonNull)
                .toList();
        // The changeover across a dropped sequence can be longer than the gap before a fixed one.
        List<Sequence> kept = fitted.size() == valid.size() ? fitted : Judge.survivors(problem, fitted);
        return new Plan(
                kept,
                List.of(),
                index.heats(
                        kept,
                        casting -> booked(casting.sequence())
                                .get(casting.number() - 1)
                                .steps()));
    }

    private CasterStart firstFree(String caster) {
        CasterState state = problem.stateOf(caster);
        return new CasterStart(index.timeline.freeFrom(state), state.pattern());
    }

    private boolean isFixed(Sequence sequence) {
        return problem.fixed().contains(sequence);
    }

    private List<HeatBooking> booked(Sequence sequence) {
        return requireNonNull(bookings.get(sequence.id()));
    }

    private List<HeatBooking> heatsOf(Sequence sequence) {
        if (!sequence.start().isBefore(timedUntil)) {
            return List.of();
        }
        boolean fixed = isFixed(sequence);
        String knownAs = fixed ? sequence.id() : published.idOf(sequence).orElse("");
        return Casting.of(problem.plant(), sequence).stream()
                .map(casting -> new HeatBooking(
                        index.heat(casting, fixed),
                        index.caster(sequence),
                        index.timeline.minute(casting.start()),
                        index.visits(
                                published.after(index.begun(casting).size(), new Heat.Key(knownAs, casting.number())))))
                .toList();
    }

    /** If not all can be made, the sequence that started first is served first, and heats that follow a break last. */
    private void feedFixed(List<Sequence> fixed, List<Sequence> all) {
        List<HeatBooking> heats =
                fixed.stream().flatMap(sequence -> booked(sequence).stream()).toList();
        if (!addBefore(heats, all, FIXED_TRIES)) {
            timetable.remove(heats);
            List<HeatBooking> afterABreak = new ArrayList<>();
            for (Sequence sequence : fixed) {
                boolean broken = false;
                for (HeatBooking heat : booked(sequence)) {
                    if (broken) {
                        afterABreak.add(heat);
                    } else {
                        broken = !timetable.add(List.of(heat), FIXED_TRIES);
                    }
                }
            }
            afterABreak.forEach(heat -> timetable.add(List.of(heat), FIRST_TRIES));
        }
    }

    /** Books heats, if need be in place of those that later sequences have only kept so far. */
    private boolean addBefore(List<HeatBooking> heats, List<Sequence> later, int tries) {
        if (timetable.add(heats, tries)) {
            return true;
        }
        List<HeatBooking> kept = later.stream()
                .filter(sequence -> !isFixed(sequence))
                .flatMap(sequence -> booked(sequence).stream())
                .filter(HeatBooking::isBooked)
                .toList();
        timetable.remove(kept);
        return !kept.isEmpty() && timetable.add(heats, tries);
    }

    /** The sequence as it can be fed, with its heats booked; null if it cannot be. */
    private @Nullable Sequence place(Sequence sequence, CasterStart before, List<Sequence> later) {
        int ready = windows.ready(before, sequence);
        if (windows.start(sequence) >= ready && addBefore(booked(sequence), later, FIRST_TRIES)) {
            return sequence;
        }
        timetable.remove(booked(sequence));
        int earliest = Math.max(ready, windows.notBefore());
        Sequence shorter = sequence;
        for (int trimmed = 0; shorter != null && trimmed <= MOST_HEATS_TRIMMED; trimmed++) {
            // A shorter sequence may end on the day before, so the days are those of the whole one.
            int saved = (int) Duration.between(shorter.end(), sequence.end()).toMinutes();
            Sequence placed = nearest(
                    shorter,
                    Math.max(earliest, windows.firstOnItsCastDay(sequence)),
                    Math.min(windows.lastOnItsCastDay(sequence) + saved, windows.lastBeforeTheNext(shorter)));
            if (placed != null) {
                return placed;
            }
            shorter = lessOneHeat(shorter);
        }
        int nextDay = windows.lastOnItsCastDay(sequence) + 1;
        return nearest(
                sequence,
                Math.max(earliest, nextDay),
                Math.min(nextDay + DAY_MINUTES, windows.lastBeforeTheNext(sequence)));
    }

    /** The start in a range that is about the nearest to the sequence's own, and at which it can be fed. */
    private @Nullable Sequence nearest(Sequence sequence, int first, int last) {
        int own = Math.max(first, Math.min(last, windows.start(sequence)));
        for (int away = 0;
                first <= last && (own - away > first - STEP_MINUTES || own + away < last + STEP_MINUTES);
                away += STEP_MINUTES) {
            Sequence placed = own + away < last + STEP_MINUTES ? fedAt(sequence, Math.min(last, own + away)) : null;
            if (placed == null && away > 0 && own - away > first - STEP_MINUTES) {
                placed = fedAt(sequence, Math.max(first, own - away));
            }
            if (placed != null) {
                return placed;
            }
        }
        return null;
    }

    private @Nullable Sequence fedAt(Sequence sequence, int start) {
        Sequence moved = windows.startingAt(sequence, start);
        if (problem.outages().stream().anyMatch(outage -> outage.bars(moved)) || !hasMaterials(moved)) {
            return null;
        }
        List<HeatBooking> heats = heatsOf(moved);
        if (!timetable.add(heats, OTHER_TRIES)) {
            return null;
        }
        bookings.put(moved.id(), heats);
        return moved;
    }

    /** Rule 6, which only a start on another day can break. */
    private boolean hasMaterials(Sequence moved) {
        PlantDays days = index.timeline.days();
        if (days.startDay(moved.start())
                == days.startDay(requireNonNull(schedule.get(moved.id())).start())) {
            return true;
        }
        List<Sequence> all = schedule.values().stream()
                .map(sequence -> sequence.id().equals(moved.id()) ? moved : sequence)
                .toList();
        return problem.plant().materials().stream()
                .allMatch(material -> new MaterialBalance(problem, days, material).covers(all));
    }

    /** With its longest segment a heat shorter; null if rule 1 forbids that. */
    private @Nullable Sequence lessOneHeat(Sequence sequence) {
        List<Segment> segments = new ArrayList<>(sequence.segments());
        Segment longest = Collections.max(segments, Comparator.comparingInt(Segment::heats));
        if (longest.heats() == 1 || sequence.heats() <= new Recipe(problem.plant(), sequence.patterns()).minHeats()) {
            return null;
        }
        segments.set(segments.indexOf(longest), new Segment(longest.pattern(), longest.heats() - 1));
        return windows.startingAt(
                new Sequence(sequence.id(), sequence.caster(), sequence.start(), sequence.end(), segments),
                windows.start(sequence));
    }
}
