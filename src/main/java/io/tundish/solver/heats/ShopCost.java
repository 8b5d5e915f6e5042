package io.tundish.solver.heats;

import io.tundish.solver.heats.ShopTiming.TimedSequence;
import java.util.List;

/** The cost of a timing. */
public final class ShopCost {
    private ShopCost() {}

    public static double of(ShopProblem problem, ShopTiming timing) {
        double cost = 0;
        int makespan = 0;
        for (int index = 0; index < problem.sequences().size(); index++) {
            TimedSequence timed = timing.sequences().get(index);
            List<ShopHeat> heats = problem.sequences().get(index).heats();
            int minute = timed.start();
            for (int number = 0; number < heats.size(); number++) {
                cost += ofHeat(problem, heats.get(number), timed.heats().get(number), timed.caster(), minute);
                minute += heats.get(number).minutesOn(timed.caster());
            }
            makespan = Math.max(makespan, minute);
        }
        return cost + problem.prices().makespan() * makespan;
    }

    /** All but the makespan, for a heat whose casting starts at a minute. */
    public static double ofHeat(ShopProblem problem, ShopHeat heat, List<Visit> steps, int caster, int castAt) {
        ShopProblem.Prices prices = problem.prices();
        Integer due = heat.due();
        int late = due == null ? 0 : castAt + heat.minutesOn(caster) - due;
        double cost = late > 0 ? prices.late() * late : prices.early() * -late;
        if (steps.isEmpty()) {
            return cost + (heat.steps().isEmpty() ? 0 : prices.unfed());
        }
        Visit last = heat.begun();
        long waited = 0;
        for (Visit step : steps) {
            waited += last == null ? 0 : waitAfter(problem, last, step.station(), step.start());
            last = step;
        }
        return cost + prices.waiting() * (waited + waitAfter(problem, steps.get(steps.size() - 1), caster, castAt));
    }

    private static int waitAfter(ShopProblem problem, Visit step, int station, int start) {
        return start - step.end() - problem.stations().transfer(step.station(), station);
    }
}
