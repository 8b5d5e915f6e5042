package io.tundish.replan.ledger;

import io.tundish.model.Caster;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cuts a sequence short at a whole heat. */
public final class Truncation {

    /** A sequence as an outage leaves it. */
    record Cut(Sequence rest, Outage outage) {}

    private Truncation() {}

    /**
     * The heats before the first that an outage bars; empty if none does.
     *
     * @param seenToStart whether it is known to have started, which disproves an outage that had begun by then
     */
    static Optional<Cut> byOutages(Plant plant, Sequence sequence, boolean seenToStart, List<Outage> outages) {
        Caster caster = plant.caster(sequence.caster()).orElse(null);
        List<Outage> barring = outages.stream()
                .filter(outage ->
                        outage.bars(sequence) && (!seenToStart || outage.from().isAfter(sequence.start())))
                .toList();
        if (caster == null || barring.isEmpty()) {
            return Optional.empty();
        }

        Instant from = sequence.start();
        for (int heats = 0; heats < sequence.heats(); heats++) {
            List<Segment> through = first(sequence.segments(), heats + 1);
            Instant to = endOf(through, sequence, caster);
            Sequence heat = new Sequence("", sequence.caster(), from, to, List.of(through.get(through.size() - 1)));
            for (Outage outage : barring) {
                if (outage.bars(heat)) {
                    return Optional.of(new Cut(shortened(sequence, heats, from), outage));
                }
            }
            from = to;
        }
        return Optional.empty();
    }

    /** The heats that its caster can have finished by a moment. */
    static Sequence at(Plant plant, Sequence sequence, Instant moment) {
        Caster caster = plant.caster(sequence.caster()).orElse(null);
        long minutes = Duration.between(sequence.start(), moment).toMinutes();
        int heats = sequence.heats();
        while (heats > 0 && caster != null && caster.minutes(first(sequence.segments(), heats)) > minutes) {
            heats--;
        }
        return shortened(sequence, heats, sequence.end());
    }

    static Sequence afterHeats(Plant plant, Sequence sequence, int heats) {
        return shortened(sequence, heats, endOf(first(sequence.segments(), heats), sequence, plant.casterOf(sequence)));
    }

    /** A sequence that runs slower or faster than planned does so in each heat. */
    private static Instant endOf(List<Segment> firstHeats, Sequence sequence, Caster caster) {
        double pace =
                (double) Duration.between(sequence.start(), sequence.end()).toMinutes()
                        / caster.minutes(sequence.segments());
        return sequence.start().plus(Duration.ofMinutes(Math.round(pace * caster.minutes(firstHeats))));
    }

    static Sequence toNothing(Sequence sequence) {
        return shortened(sequence, 0, sequence.start());
    }

    private static Sequence shortened(Sequence sequence, int heats, Instant end) {
        return new Sequence(sequence.id(), sequence.caster(), sequence.start(), end, first(sequence.segments(), heats));
    }

    /** The first so many heats of some segments. */
    public static List<Segment> first(List<Segment> segments, int heats) {
        List<Segment> kept = new ArrayList<>();
        int left = heats;
        for (Segment segment : segments) {
            if (left > 0) {
                kept.add(new Segment(segment.pattern(), Math.min(left, segment.heats())));
                left -= segment.heats();
            }
        }
        return kept;
    }
}
