package io.tundish.solver.cp;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.tundish.solver.ortools.CpSat;
import java.util.ArrayList;
import java.util.List;

/**
 * The cost as a sum of terms, none of them negative. CP-SAT needs whole numbers, so each price is scaled and rounded
 * down: a bound on the scaled sum is then a bound on the cost.
 */
final class Objective {
    /** Makes a price per tonne with three decimals a whole number per kilogram. */
    private static final double FINEST_SCALE = 1e6;

    private static final double LARGEST_SUM = 1e18;

    private record Term(IntVar variable, double price) {}

    private final List<Term> terms = new ArrayList<>();
    private double constant;
    private double scale = FINEST_SCALE;

    void add(IntVar variable, double price) {
        terms.add(new Term(variable, price));
    }

    void add(double cost) {
        constant += cost;
    }

    void minimise(CpModel model) {
        double largest = terms.stream()
                .mapToDouble(term -> term.price() * term.variable().getBuilder().getDomain(1))
                .sum();
        while (largest * scale > LARGEST_SUM) {
            scale /= 10;
        }
        LinearExprBuilder sum = LinearExpr.newBuilder();
        terms.forEach(term -> sum.addTerm(term.variable(), CpSat.roundedDown(term.price(), scale)));
        model.clearObjective();
        model.minimize(sum);
    }

    double cost(double scaled) {
        return constant + scaled / scale;
    }
}
