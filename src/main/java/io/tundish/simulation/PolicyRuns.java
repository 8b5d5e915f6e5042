package io.tundish.simulation;

import io.tundish.bench.Mean;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A policy's outcomes, one for each seed. */
public record PolicyRuns(Policy policy, double changeCost, List<Outcome> outcomes) {
    /** Hears of each day that is over. */
    public interface Listener {
        void dayEnded(Policy policy, long seed, int day);
    }

    /** Plays a policy with its own price of change. */
    public static PolicyRuns play(List<Simulation.Setup> setups, Policy policy, Listener listener) {
        return play(setups, policy, policy.changeCost(setups.get(0).start().plant()), listener);
    }

    static PolicyRuns play(List<Simulation.Setup> setups, Policy policy, double changeCost, Listener listener) {
        return new PolicyRuns(
                policy,
                changeCost,
                setups.parallelStream()
                        .map(setup -> Simulation.run(
                                setup, policy, changeCost, day -> listener.dayEnded(policy, setup.seed(), day)))
                        .toList());
    }

    Mean mean(ToDoubleFunction<Outcome> figure) {
        return Mean.of(outcomes.stream().mapToDouble(figure));
    }
}
