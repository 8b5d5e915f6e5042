package io.tundish.solver.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A linear program to be minimised, perhaps with whole-number columns. Every column lies between zero and a finite most. */
public final class LinearProgram {
    public static final double NONE = Double.POSITIVE_INFINITY;

    private record Row(double least, double most, Map<Integer, Double> coefficients) {}

    private final List<MPVariableProto> columns = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private double constant;
    private int entries;

    public void addConstant(double amount) {
        constant += amount;
    }

    public int column(double unitCost, double upTo) {
        return column(unitCost, upTo, MPVariableProto.newBuilder());
    }

    public int wholeColumn(double unitCost, double upTo) {
        return column(unitCost, upTo, MPVariableProto.newBuilder().setIsInteger(true));
    }

    /** A whole-number column that the solver should branch on before the others. */
    public int countColumn(double upTo) {
        return column(0, upTo, MPVariableProto.newBuilder().setIsInteger(true).setBranchingPriority(1));
    }

    private int column(double unitCost, double upTo, MPVariableProto.Builder kind) {
        columns.add(kind.setLowerBound(0)
                .setUpperBound(upTo)
                .setObjectiveCoefficient(unitCost)
                .build());
        return columns.size() - 1;
    }

    public int row(double least, double upTo) {
        rows.add(new Row(least, upTo, new TreeMap<>()));
        return rows.size() - 1;
    }

    public int atMost(double limit) {
        return row(-NONE, limit);
    }

    public int exactly(double amount) {
        return row(amount, amount);
    }

    /** Adds to a coefficient. */
    public void add(int row, int column, double value) {
        if (value != 0) {
            rows.get(row).coefficients().merge(column, value, Double::sum);
            entries++;
        }
    }

    int entries() {
        return entries;
    }

    MPModelProto proto() {
        MPModelProto.Builder model =
                MPModelProto.newBuilder().setObjectiveOffset(constant).addAllVariable(columns);
        rows.forEach(row -> model.addConstraint(MPConstraintProto.newBuilder()
                .setLowerBound(row.least())
                .setUpperBound(row.most())
                .addAllVarIndex(row.coefficients().keySet())
                .addAllCoefficient(row.coefficients().values())));
        return model.build();
    }
}
