package io.tundish.advice.causes;

import io.tundish.model.Fulfilment;
import io.tundish.model.Plan;
import io.tundish.model.Problem;

/** The main cause of each late order, by counting alone. The answer to "why late" adds a solve, and so can say more of one. */
public final class LateCauses {
    private static final Reason NONE_COUNTED = new Reason(
            Reason.Kind.CHEAPER_LATE, false, "No limit stands in its way. The plan found it cheaper to let it wait.");

    private final RemainingCapacity fixed;
    private final RemainingCapacity planned;

    public LateCauses(Problem problem, Plan plan) {
        fixed = RemainingCapacity.besideTheFixed(problem, problem.now());
        planned = new RemainingCapacity(problem, problem.now(), plan);
    }

    public Reason of(Fulfilment late) {
        Obstacles obstacles = new Obstacles(fixed, late.order(), fixed.days.dueDay(late.order()));
        return obstacles.alone(late).stream()
                .findFirst()
                .or(() -> obstacles.beside(planned, late).stream().findFirst())
                .orElse(NONE_COUNTED);
    }
}
