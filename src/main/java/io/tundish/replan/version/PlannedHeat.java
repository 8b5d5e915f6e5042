package io.tundish.replan.version;

import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Judge;
import io.tundish.model.SequenceBreak;
import io.tundish.published.PlanVersion;
import io.tundish.replan.shop.Breaks;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A heat of a plan, with its casting and its way through the melt shop.
 *
 * @param steps null if the plan does not time it: its casting has begun, or its sequence starts after the timed window
 * @param unfed whether the melt shop cannot make it in time, so that it has only the steps that have begun
 */
public record PlannedHeat(Casting casting, @Nullable List<HeatStep> steps, boolean unfed) {

    /** Every heat of every sequence, in the plan's order. A plant with no melt shop has none. */
    public static List<PlannedHeat> allOf(PlanVersion version) {
        if (version.problem().plant().meltShop() == null) {
            return List.of();
        }
        Map<Heat.Key, List<HeatStep>> steps = Heat.stepsByKey(version.plan().heats());
        Set<Heat.Key> timed =
                keys(Casting.toBeTimed(version.problem(), version.plan().sequences()));
        Set<Heat.Key> unfed = keys(Stream.concat(
                        Judge.judgeHeats(version.problem(), version.plan()).unfed().stream(),
                        Breaks.of(version).stream().map(SequenceBreak::heat))
                .toList());
        return version.plan().sequences().stream()
                .flatMap(sequence -> Casting.of(version.problem().plant(), sequence).stream())
                .map(casting -> new PlannedHeat(
                        casting,
                        timed.contains(casting.key()) ? steps.getOrDefault(casting.key(), List.of()) : null,
                        unfed.contains(casting.key())))
                .toList();
    }

    /** As a later plan has it, if only time passes. */
    public PlannedHeat at(Instant now) {
        return casting.start().isBefore(now) ? new PlannedHeat(casting, null, false) : this;
    }

    private static Set<Heat.Key> keys(List<Casting> castings) {
        return castings.stream().map(Casting::key).collect(Collectors.toSet());
    }
}
