package io.tundish.solver.search.schedule;

import io.tundish.model.Caster;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.ProvisionalIds;
import io.tundish.solver.search.data.PackedHeats;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.SearchData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a schedule into the model's sequences, and back. */
public final class SequenceConverter {
    private static final int MOST_HEATS_TRIMMED = 2;

    private SequenceConverter() {}

    public static List<Sequence> of(Schedule schedule) {
        return of(
                schedule.data,
                IntStream.range(0, schedule.movable.count())
                        .mapToObj(schedule.movable::get)
                        .toList());
    }

    /** The fixed sequences, then the lots under ids that no fixed sequence has. */
    public static List<Sequence> of(SearchData data, List<Lot> lots) {
        List<Sequence> sequences = new ArrayList<>();
        for (Lot lot : lots) {
            List<Segment> segments = IntStream.range(0, lot.chain.size)
                    .mapToObj(segment -> new Segment(lot.chain.parts[segment].pattern, lot.heatsOf(segment)))
                    .toList();
            sequences.add(new Sequence(
                    "",
                    data.plant.casters().get(lot.caster).id(),
                    data.timeline.instant(lot.start),
                    data.timeline.instant(Math.min(lot.end, data.timeline.endOf(lot.castDay))),
                    segments));
        }
        return ProvisionalIds.withFixed(data.book.problem(), sequences);
    }

    /**
     * Replaces the schedule's lots with as many of these sequences as keep the rules and their days.
     *
     * @param toTheMinute whether a sequence holds on to its start, or only to its days
     */
    public static void load(Schedule schedule, List<Sequence> sequences, boolean toTheMinute) {
        if (schedule.movable.count() > 0) {
            for (int slot = 0; slot < schedule.movable.count(); slot++) {
                schedule.edit.lift(schedule.movable.get(slot));
            }
            schedule.estimate();
            schedule.settle();
            schedule.morePenalty(false);
            schedule.commit();
        }
        SearchData data = schedule.data;
        Set<String> fixed =
                data.book.problem().fixed().stream().map(Sequence::id).collect(Collectors.toSet());
        List<String> casters = data.plant.casters().stream().map(Caster::id).toList();
        Lot[] last =
                IntStream.range(0, data.casters).mapToObj(schedule.lines::head).toArray(Lot[]::new);
        for (Sequence sequence :
                sequences.stream().sorted(Comparator.comparing(Sequence::start)).toList()) {
            int caster = casters.indexOf(sequence.caster());
            PatternChain chain = schedule.chains.of(sequence.segments());
            int start = data.timeline.minute(sequence.start());
            int end = data.timeline.minute(sequence.end());
            boolean inHorizon = end > 0 && start < data.timeline.horizon();
            if (caster >= 0 && inHorizon && chain.allows(sequence.heats()) && !fixed.contains(sequence.id())) {
                while (last[caster].next.start <= start) {
                    last[caster] = last[caster].next;
                }
                int day = data.timeline.castDay(Math.min(end, data.timeline.horizon()));
                // With a melt shop, idle time before a sequence may be what lets another be fed.
                boolean givesWay =
                        data.plant.meltShop() != null && start > schedule.lines.readyAfter(last[caster], chain);
                int startFrom = toTheMinute || givesWay
                        ? start
                        : data.timeline.endOf(data.timeline.startDay(Math.max(0, start)) - 1);
                last[caster] =
                        append(schedule, last[caster], chain, PackedHeats.of(sequence.segments()), day, startFrom);
            }
        }
    }

    /** Puts a lot after another, with a heat or two less if that makes it fit. Gives the lot that is then last. */
    private static Lot append(Schedule schedule, Lot last, PatternChain chain, long wanted, int day, int startFrom) {
        for (int fewer = 0; fewer <= MOST_HEATS_TRIMMED; fewer++) {
            int longest = PackedHeats.longest(wanted);
            if (PackedHeats.of(wanted, longest) > fewer) {
                Lot lot = schedule.edit.create(chain, PackedHeats.plus(wanted, longest, -fewer));
                schedule.edit.put(lot, last, day, day, startFrom, schedule.data.timeline.endOf(day - 1) + 1);
                if (schedule.keepIfItFits(Schedule.BROKEN)) {
                    return lot;
                }
            }
        }
        return last;
    }
}
