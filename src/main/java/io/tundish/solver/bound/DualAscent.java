package io.tundish.solver.bound;

import io.tundish.solver.ortools.LinearProgram;
import io.tundish.solver.ortools.SparseRows;
import io.tundish.solver.problem.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A bound on a linear program that holds at any moment. Any prices on the rows give one by weak duality, since every
 * column is bounded, so nothing rests on convergence. The prices come from the primal-dual hybrid gradient method with
 * Halpern's anchoring and restarts.
 */
final class DualAscent {
    private static final int SCALING_PASSES = 8;
    private static final int STEPS_BETWEEN_LOOKS = 64;
    private static final double FIRST_WEIGHT = 0.1;
    private static final double STEP = 0.99;
    private static final double ENOUGH_DECAY = 0.2;
    private static final double STALLED_DECAY = 0.8;
    private static final double LONGEST_ROUND_SHARE = 0.36;
    private static final double CLOSE_ENOUGH = 3e-4;
    private static final double SECONDS_PER_ENTRY = 4e-9;

    private final LinearProgram program;
    private final SparseRows byRow;
    private final SparseRows byColumn;
    private final double[] cost;
    private final double[] most;
    private final double[] rowLeast;
    private final double[] rowMost;
    private final double[] columnStep;
    private final double[] rowStep;

    private final double[] x;
    private final double[] y;
    private final double[] xNext;
    private final double[] yNext;
    private final double[] xAnchor;
    private final double[] yAnchor;
    private final double[] reflected;
    private double weight;
    private double best = Double.NEGATIVE_INFINITY;

    DualAscent(LinearProgram program) {
        this.program = program;
        byRow = program.byRow();
        byColumn = program.byColumn();
        cost = program.costs();
        most = program.columnMosts();
        rowLeast = program.rowLeasts();
        rowMost = program.rowMosts();
        x = new double[cost.length];
        y = new double[rowLeast.length];
        xNext = x.clone();
        xAnchor = x.clone();
        reflected = x.clone();
        yNext = y.clone();
        yAnchor = y.clone();
        columnStep = x.clone();
        rowStep = y.clone();
        scale();
    }

    /** Ruiz's passes even out the matrix; the last, by sums, makes a step of one safe (Pock and Chambolle). */
    private void scale() {
        Arrays.fill(columnStep, 1);
        Arrays.fill(rowStep, 1);
        for (int pass = 0; pass <= SCALING_PASSES; pass++) {
            boolean sums = pass == SCALING_PASSES;
            double[] rows = rowStep.clone();
            double[] columns = columnStep.clone();
            Arrays.setAll(rowStep, row -> evened(rows[row], byRow.norm(row, columns, sums)));
            Arrays.setAll(columnStep, column -> evened(columns[column], byColumn.norm(column, rows, sums)));
        }
        Arrays.setAll(rowStep, row -> rowStep[row] * rowStep[row]);
        Arrays.setAll(columnStep, column -> columnStep[column] * columnStep[column]);
        double costs = IntStream.range(0, cost.length)
                .mapToDouble(column -> cost[column] * cost[column] * columnStep[column])
                .sum();
        double limits = IntStream.range(0, y.length)
                .filter(row -> Double.isFinite(rowMost[row]))
                .mapToDouble(row -> rowMost[row] * rowMost[row] * rowStep[row])
                .sum();
        weight = costs > 0 && limits > 0 ? FIRST_WEIGHT * Math.sqrt(costs / limits) : 1;
    }

    private static double evened(double scale, double norm) {
        return norm == 0 ? scale : scale / Math.sqrt(scale * norm);
    }

    /** Raises the bound until it is close to the optimum or the budget is over. */
    double run(Budget budget) {
        double firstError = 0;
        double lastError = 0;
        long steps = 0;
        int inRound = 0;
        while (!budget.over()) {
            for (int i = 0; i < STEPS_BETWEEN_LOOKS && !budget.over(); i++) {
                if (inRound == 1) {
                    firstError = distance(x, xNext, columnStep) * weight + distance(y, yNext, rowStep) / weight;
                }
                step(inRound++);
                steps++;
                budget.spend(SECONDS_PER_ENTRY * (1 + program.entries()));
            }
            double bound = boundAt(yNext);
            best = Math.max(best, bound);
            double error = distance(x, xNext, columnStep) * weight + distance(y, yNext, rowStep) / weight;
            double primal = program.constant()
                    + IntStream.range(0, x.length)
                            .mapToDouble(column -> cost[column] * xNext[column])
                            .sum();
            // Far below zero, the two can agree long before the rows are kept.
            if (Math.abs(primal - bound) <= CLOSE_ENOUGH * (1 + Math.abs(bound))
                    && steps > (bound >= 0 ? 10L : 200L) * STEPS_BETWEEN_LOOKS) {
                break;
            }
            double decay = Math.sqrt(error / firstError);
            if (decay <= ENOUGH_DECAY
                    || (decay <= STALLED_DECAY && error > lastError)
                    || inRound >= LONGEST_ROUND_SHARE * steps) {
                restart();
                inRound = 0;
            }
            lastError = error;
        }
        return best;
    }

    private void step(int inRound) {
        double keep = (inRound + 1.0) / (inRound + 2);
        double primalStep = STEP / weight;
        double dualStep = STEP * weight;
        for (int column = 0; column < x.length; column++) {
            double moved = x[column] - primalStep * columnStep[column] * (cost[column] - byColumn.dot(column, y));
            xNext[column] = moved < 0 ? 0 : moved > most[column] ? most[column] : moved;
            reflected[column] = 2 * xNext[column] - x[column];
            x[column] = keep * reflected[column] + (1 - keep) * xAnchor[column];
        }
        for (int row = 0; row < y.length; row++) {
            double size = dualStep * rowStep[row];
            double activity = byRow.dot(row, reflected);
            double raised = y[row] + size * (rowLeast[row] - activity);
            double lowered = y[row] + size * (rowMost[row] - activity);
            yNext[row] = raised > 0 ? raised : lowered < 0 ? lowered : 0;
            y[row] = keep * (2 * yNext[row] - y[row]) + (1 - keep) * yAnchor[row];
        }
    }

    /** Begins a new round from here, and balances the two step sizes by how far each side moved in the last. */
    private void restart() {
        double primalMove = distance(xNext, xAnchor, columnStep);
        double dualMove = distance(yNext, yAnchor, rowStep);
        if (primalMove > 0 && dualMove > 0) {
            weight = Math.sqrt(weight * Math.sqrt(dualMove / primalMove));
        }
        for (double[] target : List.of(x, xAnchor)) {
            System.arraycopy(xNext, 0, target, 0, x.length);
        }
        for (double[] target : List.of(y, yAnchor)) {
            System.arraycopy(yNext, 0, target, 0, y.length);
        }
    }

    /** The squared distance in the scaled space. */
    private static double distance(double[] one, double[] other, double[] step) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += (one[i] - other[i]) * (one[i] - other[i]) / step[i];
        }
        return sum;
    }

    /** The Lagrangian at these prices, less far more than the sums can have lost to rounding. */
    private double boundAt(double[] prices) {
        double bound = program.constant();
        double magnitude = Math.abs(bound);
        for (int row = 0; row < prices.length; row++) {
            double term = prices[row] == 0 ? 0 : prices[row] * (prices[row] > 0 ? rowLeast[row] : rowMost[row]);
            bound += term;
            magnitude += Math.abs(term);
        }
        for (int column = 0; column < cost.length; column++) {
            double term = Math.min(0, cost[column] - byColumn.dot(column, prices)) * most[column];
            bound += term;
            magnitude -= term;
        }
        return bound - 1e-9 * magnitude;
    }
}
