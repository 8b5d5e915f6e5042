package io.tundish.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One ladle's way to its caster.
 *
 * @param number its place in its sequence, from 1
 */
public record Heat(String sequence, int number, List<HeatStep> steps) {

    /** Names a heat within a plan. */
    public record Key(String sequence, int number) {}

    public Heat {
        steps = List.copyOf(steps);
    }

    /** The steps of each heat. Of one that is listed twice, the last entry counts. */
    public static Map<Key, List<HeatStep>> stepsByKey(List<Heat> heats) {
        Map<Key, List<HeatStep>> steps = new HashMap<>();
        heats.forEach(heat -> steps.put(heat.key(), heat.steps));
        return steps;
    }

    public Key key() {
        return new Key(sequence, number);
    }

    public Heat withSequence(String other) {
        return new Heat(other, number, steps);
    }
}
