package io.tundish.solver.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/** A linear program to be minimised, perhaps with whole-number columns. Every column lies between zero and a finite most. */
public final class LinearProgram {
    public static final double NONE = Double.POSITIVE_INFINITY;

    private double constant;
    private int columns;
    private double[] cost = new double[64];
    private double[] most = new double[64];
    private final BitSet whole = new BitSet();
    private final BitSet branchedFirst = new BitSet();
    private int rows;
    private double[] rowLeast = new double[64];
    private double[] rowMost = new double[64];
    private int entries;
    private int[] entryRow = new int[64];
    private int[] entryColumn = new int[64];
    private double[] entryValue = new double[64];

    public void addConstant(double amount) {
        constant += amount;
    }

    public int column(double unitCost, double upTo) {
        if (columns == cost.length) {
            cost = Arrays.copyOf(cost, 2 * columns);
            most = Arrays.copyOf(most, 2 * columns);
        }
        cost[columns] = unitCost;
        most[columns] = upTo;
        return columns++;
    }

    public int wholeColumn(double unitCost, double upTo) {
        whole.set(columns);
        return column(unitCost, upTo);
    }

    /** A whole-number column that the solver should branch on before the others. */
    public int countColumn(double upTo) {
        branchedFirst.set(columns);
        return wholeColumn(0, upTo);
    }

    public int row(double least, double upTo) {
        if (rows == rowLeast.length) {
            rowLeast = Arrays.copyOf(rowLeast, 2 * rows);
            rowMost = Arrays.copyOf(rowMost, 2 * rows);
        }
        rowLeast[rows] = least;
        rowMost[rows] = upTo;
        return rows++;
    }

    public int atMost(double limit) {
        return row(-NONE, limit);
    }

    public int exactly(double amount) {
        return row(amount, amount);
    }

    /** Adds to a coefficient. */
    public void add(int row, int column, double value) {
        if (value == 0) {
            return;
        }
        if (entries == entryRow.length) {
            entryRow = Arrays.copyOf(entryRow, 2 * entries);
            entryColumn = Arrays.copyOf(entryColumn, 2 * entries);
            entryValue = Arrays.copyOf(entryValue, 2 * entries);
        }
        entryRow[entries] = row;
        entryColumn[entries] = column;
        entryValue[entries++] = value;
    }

    public double constant() {
        return constant;
    }

    public int entries() {
        return entries;
    }

    public double[] costs() {
        return Arrays.copyOf(cost, columns);
    }

    public double[] columnMosts() {
        return Arrays.copyOf(most, columns);
    }

    public double[] rowLeasts() {
        return Arrays.copyOf(rowLeast, rows);
    }

    public double[] rowMosts() {
        return Arrays.copyOf(rowMost, rows);
    }

    public SparseRows byRow() {
        return new SparseRows(rows, entries, entryRow, entryColumn, entryValue);
    }

    public SparseRows byColumn() {
        return new SparseRows(columns, entries, entryColumn, entryRow, entryValue);
    }

    MPModelProto proto() {
        MPModelProto.Builder model = MPModelProto.newBuilder().setObjectiveOffset(constant);
        for (int column = 0; column < columns; column++) {
            model.addVariable(MPVariableProto.newBuilder()
                    .setLowerBound(0)
                    .setUpperBound(most[column])
                    .setObjectiveCoefficient(cost[column])
                    .setIsInteger(whole.get(column))
                    .setBranchingPriority(branchedFirst.get(column) ? 1 : 0));
        }
        SparseRows matrix = byRow();
        for (int row = 0; row < rows; row++) {
            Map<Integer, Double> sums = new TreeMap<>();
            for (int entry = matrix.from[row]; entry < matrix.from[row + 1]; entry++) {
                sums.merge(matrix.index[entry], matrix.value[entry], Double::sum);
            }
            model.addConstraint(MPConstraintProto.newBuilder()
                    .setLowerBound(rowLeast[row])
                    .setUpperBound(rowMost[row])
                    .addAllVarIndex(sums.keySet())
                    .addAllCoefficient(sums.values()));
        }
        return model.build();
    }
}
