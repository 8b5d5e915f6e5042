package io.tundish.solver.heats.cp;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.util.Domain;
import io.tundish.solver.heats.Horizon;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.WholePrices;

/** A model while it is built. Each variable is made with its value in the known timing, so that the hint is complete. */
final class ModelDraft {
    /** How far something that only {@link Freedom#SHIFTS} may move. */
    static final int SHIFT_MINUTES = 90;

    final CpModel model = new CpModel();
    final ShopProblem problem;
    final StationPools pools;
    final Horizon horizon;
    final WholePrices prices;
    final LinearExprBuilder cost = LinearExpr.newBuilder();
    /** The cost of the known timing, as far as the model holds it. */
    long knownCost;

    ModelDraft(ShopProblem problem, StationPools pools, Horizon horizon) {
        this.problem = problem;
        this.pools = pools;
        this.horizon = horizon;
        prices = WholePrices.of(problem, (long) horizon.last() - horizon.first());
    }

    IntVar variable(long least, long most, long known) {
        return variable(new Domain(least, most), known);
    }

    IntVar variable(Domain domain, long known) {
        IntVar variable = model.newIntVarFromDomain(domain, "");
        model.addHint(variable, known);
        return variable;
    }

    BoolVar flag(boolean known) {
        BoolVar flag = model.newBoolVar("");
        model.addHint(flag, known);
        return flag;
    }

    /** A new variable that adds to the cost. */
    IntVar priced(long least, long most, long known, long price) {
        IntVar variable = variable(least, most, known);
        cost.addTerm(variable, price);
        knownCost += known * price;
        return variable;
    }
}
