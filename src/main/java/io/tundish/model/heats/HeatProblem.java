package io.tundish.model.heats;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sequences whose heats are to be timed through a melt shop, in whole minutes from 0.
 *
 * @param transferMinutes after each step but the casting
 * @param maxWaitMinutes after each transfer; null for no limit
 * @param setupMinutes between two sequences on a caster
 */
public record HeatProblem(
        int transferMinutes,
        @Nullable Integer maxWaitMinutes,
        int setupMinutes,
        Prices prices,
        List<GivenSequence> sequences) {

    /** Each for a minute: of waiting, of a casting's end before and after its due minute, and of the last end of all. */
    public record Prices(double waiting, double early, double late, double makespan) {}

    /** At least one heat. They are cast on one caster, in order and with no gap. */
    public record GivenSequence(String id, List<GivenHeat> heats) {
        public GivenSequence {
            heats = List.copyOf(heats);
        }

        /** The casters that can cast all its heats. */
        public List<String> casters() {
            return heats.get(0).casting().minutes().keySet().stream()
                    .filter(caster -> heats.stream()
                            .allMatch(heat -> heat.casting().minutes().containsKey(caster)))
                    .toList();
        }
    }

    /** Its last step is the casting, which should end at {@code dueMinute} if it has one. */
    public record GivenHeat(String id, @Nullable Integer dueMinute, List<Step> steps) {
        public GivenHeat {
            steps = List.copyOf(steps);
        }

        public Step casting() {
            return steps.get(steps.size() - 1);
        }
    }

    /** The stations that can do a step, each with the minutes that it takes there. */
    public record Step(Map<String, Integer> minutes) {
        public Step {
            minutes = Collections.unmodifiableMap(new LinkedHashMap<>(minutes));
        }
    }

    public HeatProblem {
        sequences = List.copyOf(sequences);
    }

    public List<GivenHeat> heats() {
        return sequences.stream().flatMap(sequence -> sequence.heats().stream()).toList();
    }

    /** Stations and casters, in the order in which they are first named. */
    public List<String> stations() {
        return heats().stream()
                .flatMap(heat -> heat.steps().stream())
                .flatMap(step -> step.minutes().keySet().stream())
                .distinct()
                .toList();
    }
}
