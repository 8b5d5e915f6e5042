package io.tundish.solver.search;

import io.tundish.model.Caster;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.solver.basis.SequenceIds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a schedule into the model's sequences, and back. */
final class Sequences {
    private static final int MOST_HEATS_TRIMMED = 2;

    private Sequences() {}

    static List<Sequence> of(Schedule schedule) {
        return of(
                schedule.shop,
                IntStream.range(0, schedule.roster.count())
                        .mapToObj(schedule.roster::get)
                        .toList());
    }

    /** The fixed sequences, then the lots under ids that no fixed sequence has. */
    static List<Sequence> of(Shop shop, List<Lot> lots) {
        List<Sequence> sequences = new ArrayList<>();
        for (Lot lot : lots) {
            List<Segment> segments = IntStream.range(0, lot.chain.size)
                    .mapToObj(segment -> new Segment(lot.chain.parts[segment].pattern, lot.heatsOf(segment)))
                    .toList();
            sequences.add(new Sequence(
                    "",
                    shop.plant.casters().get(lot.caster).id(),
                    shop.timeline.instant(lot.start),
                    shop.timeline.instant(Math.min(lot.end, shop.timeline.endOf(lot.castDay))),
                    segments));
        }
        return SequenceIds.withFixed(shop.book.problem(), sequences);
    }

    /**
     * Replaces the schedule's lots with as many of these sequences as keep the rules and their days.
     *
     * @param toTheMinute whether a sequence holds on to its start, or only to its days
     */
    static void load(Schedule schedule, List<Sequence> sequences, boolean toTheMinute) {
        if (schedule.roster.count() > 0) {
            for (int slot = 0; slot < schedule.roster.count(); slot++) {
                schedule.edit.lift(schedule.roster.get(slot));
            }
            schedule.estimate();
            schedule.settle();
            schedule.morePenalty(false);
            schedule.commit();
        }
        Shop shop = schedule.shop;
        Set<String> fixed =
                shop.book.problem().fixed().stream().map(Sequence::id).collect(Collectors.toSet());
        List<String> casters = shop.plant.casters().stream().map(Caster::id).toList();
        Lot[] last =
                IntStream.range(0, shop.casters).mapToObj(schedule.lines::head).toArray(Lot[]::new);
        for (Sequence sequence :
                sequences.stream().sorted(Comparator.comparing(Sequence::start)).toList()) {
            int caster = casters.indexOf(sequence.caster());
            Chain chain = schedule.chains.of(sequence.segments());
            int start = shop.timeline.minute(sequence.start());
            int end = shop.timeline.minute(sequence.end());
            boolean inHorizon = end > 0 && start < shop.timeline.horizon();
            if (caster >= 0 && inHorizon && chain.allows(sequence.heats()) && !fixed.contains(sequence.id())) {
                while (last[caster].next.start <= start) {
                    last[caster] = last[caster].next;
                }
                int day = shop.timeline.castDay(Math.min(end, shop.timeline.horizon()));
                int startFrom =
                        toTheMinute ? start : shop.timeline.endOf(shop.timeline.startDay(Math.max(0, start)) - 1);
                last[caster] = append(schedule, last[caster], chain, Heats.of(sequence.segments()), day, startFrom);
            }
        }
    }

    /** Puts a lot after another, with a heat or two less if that makes it fit. Gives the lot that is then last. */
    private static Lot append(Schedule schedule, Lot last, Chain chain, long wanted, int day, int startFrom) {
        for (int fewer = 0; fewer <= MOST_HEATS_TRIMMED; fewer++) {
            int longest = Heats.longest(wanted);
            if (Heats.of(wanted, longest) > fewer) {
                Lot lot = schedule.edit.create(chain, Heats.plus(wanted, longest, -fewer));
                schedule.edit.put(lot, last, day, day, startFrom, schedule.shop.timeline.endOf(day - 1) + 1);
                if (schedule.keepIfItFits(Schedule.BROKEN)) {
                    return lot;
                }
            }
        }
        return last;
    }
}
