package io.tundish.replan.shop;

import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the last plan says of the heats. */
final class LastHeats {
    private final Map<Heat.Key, Casting> castings = new HashMap<>();
    private final Map<Heat.Key, List<HeatStep>> steps;
    private final Set<Sequence> sequences;
    private final Map<String, Integer> heatsBeforeTheCut = new HashMap<>();

    LastHeats(@Nullable PlanVersion last) {
        steps = last == null ? Map.of() : Heat.stepsByKey(last.plan().heats());
        sequences = last == null ? Set.of() : Set.copyOf(last.plan().sequences());
        if (last != null) {
            sequences.stream()
                    .filter(one -> last.stateOf(one) == SequenceState.RUNNING
                            && last.conflicts().stream()
                                    .anyMatch(remark -> remark.sequence().equals(one.id())))
                    .forEach(one -> heatsBeforeTheCut.put(one.id(), one.heats()));
            Set<Heat.Key> stated = Heat.stepsByKey(last.problem().fixedHeats()).keySet();
            Casting.toBeTimed(last.problem(), last.plan().sequences()).stream()
                    .filter(heat -> steps.containsKey(heat.key()) || stated.contains(heat.key()))
                    .forEach(heat -> castings.put(heat.key(), heat));
        }
    }

    /** The heat's casting, if the last plan knew how far the heat had come. */
    Optional<Casting> casting(Casting heat) {
        return Optional.ofNullable(castings.get(heat.key()));
    }

    /** None if they were for another grade or another route. */
    List<HeatStep> steps(Casting heat, HeatRoute route) {
        List<HeatStep> planned = steps.getOrDefault(heat.key(), List.of());
        boolean sameGrade = casting(heat)
                .filter(was -> was.pattern().grade().equals(heat.pattern().grade()))
                .isPresent();
        return sameGrade && route.beginsWith(planned) ? planned : List.of();
    }

    /** For a heat that was cut off for want of steel, and that a report has put back: the heat that did not come. */
    Optional<Heat.Key> cutAt(Casting heat) {
        return Optional.ofNullable(heatsBeforeTheCut.get(heat.sequence().id()))
                .filter(heats -> heats < heat.number())
                .map(heats -> new Heat.Key(heat.sequence().id(), heats + 1));
    }

    boolean has(Sequence sequence) {
        return sequences.contains(sequence);
    }
}
