package io.tundish.solver.shop;

import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Sequence;
import io.tundish.solver.StabilityCost;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The steps that the crews know of, which a new timing keeps where it can. */
final class PublishedHeats {
    private final StabilityCost stability;
    private final Map<Heat.Key, List<HeatStep>> steps;

    PublishedHeats(StabilityCost stability) {
        this.stability = stability;
        steps = Heat.stepsByKey(stability.heats());
    }

    /** The id under which a sequence that is not fixed was published: that of the nearest like it on its caster. */
    Optional<String> idOf(Sequence sequence) {
        if (steps.isEmpty()) {
            return Optional.empty();
        }
        return stability.published().stream()
                .filter(known -> known.caster().equals(sequence.caster())
                        && known.patterns().equals(sequence.patterns())
                        && known.start().isBefore(sequence.end())
                        && sequence.start().isBefore(known.end()))
                .min(Comparator.comparing(known ->
                        Duration.between(known.start(), sequence.start()).abs()))
                .map(Sequence::id);
    }

    /** A heat's published steps but for so many that it has begun. */
    List<HeatStep> after(int begun, Heat.Key heat) {
        List<HeatStep> all = steps.getOrDefault(heat, List.of());
        return all.subList(Math.min(begun, all.size()), all.size());
    }
}
