package io.tundish.replan.snapshot;

import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.Cast;
import io.tundish.replan.ledger.ProductionLedger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Time as an event: the next minute at which the clock alone changes what a plan says. */
public final class ClockEvents {

    private static final Duration MINUTE = Duration.ofMinutes(1);

    private ClockEvents() {}

    /** A day's end, or a sequence that freezes, starts, has waited too long for its report, or ends. */
    public static Instant next(PlanVersion version, ProductionLedger ledger, Instant now) {
        Plant plant = version.problem().plant();
        List<Instant> moments = new ArrayList<>(List.of(new PlantDays(plant, now).endOf(1)));
        for (Sequence sequence : version.plan().sequences()) {
            if (version.stateOf(sequence) == SequenceState.PLANNED) {
                moments.add(sequence.start().minus(Freeze.window(plant)).plus(MINUTE));
            }
            // In the minute of its start, a sequence has not yet started before now.
            moments.add(sequence.start().plus(MINUTE));
            if (version.stateOf(sequence) == SequenceState.FROZEN) {
                moments.add(sequence.start().plus(Freeze.GRACE));
            }
            moments.add(sequence.end());
        }
        ledger.casts().stream()
                .filter(Cast::runs)
                .forEach(cast -> moments.add(cast.sequence().end()));
        return moments.stream()
                .filter(now::isBefore)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }
}
