package io.tundish.model.heats;

import java.util.List;

/** One heat of the answer to a heat problem. Its last step is the casting. */
public record TimedHeat(String id, List<Step> steps) {

    /** A stay at a station, from one minute up to another. */
    public record Step(String station, int start, int end) {}

    public TimedHeat {
        steps = List.copyOf(steps);
    }

    public Step casting() {
        return steps.get(steps.size() - 1);
    }
}
