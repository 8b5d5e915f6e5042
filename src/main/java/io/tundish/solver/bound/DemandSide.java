package io.tundish.solver.bound;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.solver.ortools.LinearProgram;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Recipe;
import io.tundish.solver.problem.Tranche;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Rules 8 and 9 of a plain book and their costs as a linear program, in heats of steel from each day's output to each tranche. A model
 * of the casters adds what its lots, each of one segment, cast to the rows here. Two kinds of cut keep it from casting slivers of lots.
 */
public final class DemandSide {
    /** A pattern's rows and columns, by day. */
    private static final class Rows {
        int[] output = new int[0];
        int[] setUp = new int[0];
        int[] setUpCover = new int[0];

        int[][] assignments = new int[0][];
    }

    private final LinearProgram program;
    private final OrderBook book;
    private final Plant plant;
    private final boolean cuts;
    private final int days;
    private final double heatTonnes;

    private final Map<Pattern, Rows> patterns = new HashMap<>();
    private final Map<Pattern, double[]> fixedHeats = new LinkedHashMap<>();
    private final GroupRows groupRows;

    /** {@code cuts} adds the facility-location cut. */
    public DemandSide(LinearProgram program, OrderBook book, boolean cuts) {
        this.cuts = cuts;
        this.program = program;
        this.book = book;
        this.plant = book.problem().plant();
        this.days = plant.horizonDays();
        this.heatTonnes = Tonnes.of((double) plant.heatKg());

        for (Sequence fixed : book.problem().fixed()) {
            int day = book.timeline().days().castDay(fixed.end());
            plant.output(fixed.segments())
                    .forEach((pattern, kg) ->
                            fixedHeats.computeIfAbsent(pattern, any -> new double[days + 1])[day] += heats(kg));
            program.addConstant(new Recipe(plant, fixed.patterns()).cost());
        }
        fixedHeats.forEach((pattern, byDay) -> IntStream.rangeClosed(1, days)
                .forEach(day -> program.addConstant(byDay[day] * leftoverCost(pattern, day))));
        book.stocked().forEach(pattern -> program.addConstant(heats(book.stockKg(pattern)) * leftoverCost(pattern, 1)));
        groupRows = new GroupRows(program, book);
        book.ordered().forEach(pattern -> patterns.put(pattern, allocation(pattern)));
    }

    /** What a heat costs if no order takes it. Lots pay it in full, and each assignment earns it back. */
    public double leftoverCost(Pattern pattern, int day) {
        return heatTonnes * book.leftoverCost(plant.gradeOf(pattern), day);
    }

    /** Notes that each unit of a column is a lot that yields so many heats of an ordered pattern on a day. */
    public void addOutput(int column, Pattern pattern, int day, double heats) {
        Rows rows = requireNonNull(patterns.get(pattern));
        program.add(rows.output[day], column, -heats);
        program.add(rows.setUpCover[day], column, -1);
    }

    /** The column that is 1 if some new lot has a segment of an ordered pattern on a day, and otherwise 0. */
    int setUp(Pattern pattern, int day) {
        return requireNonNull(patterns.get(pattern)).setUp[day];
    }

    private Rows allocation(Pattern pattern) {
        List<Tranche> tranches = book.tranches(pattern);
        int[] wanted = tranches.stream()
                .mapToInt(tranche -> program.atMost(heats(tranche.kg())))
                .toArray();
        tranches.forEach(
                tranche -> program.addConstant(Tonnes.of((double) tranche.kg()) * tranche.cost(tranche.never())));
        double[] fixed = fixedHeats.getOrDefault(pattern, new double[days + 1]);
        Rows rows = new Rows();
        rows.output = new int[days + 1];
        rows.setUp = new int[days + 1];
        rows.setUpCover = new int[days + 1];

        rows.assignments = new int[days + 1][tranches.size()];
        if (book.stockKg(pattern) > 0) {
            give(pattern, 1, heats(book.stockKg(pattern)), false, wanted, new int[wanted.length]);
        }
        for (int day = 1; day <= days; day++) {
            if (fixed[day] > 0) {
                give(pattern, day, fixed[day], true, wanted, new int[wanted.length]);
            }
            rows.output[day] = give(pattern, day, 0, true, wanted, rows.assignments[day]);
            rows.setUp[day] = program.column(0, 1);
            rows.setUpCover[day] = program.atMost(0);
            program.add(rows.setUpCover[day], rows.setUp[day], 1);
            onlyFromASetUp(tranches, rows.assignments[day], rows.setUp[day]);
        }
        return rows;
    }

    /** Makes the columns from one source to each tranche, and gives the row that limits their sum. */
    private int give(Pattern pattern, int day, double held, boolean cast, int[] wanted, int[] columns) {
        int source = program.atMost(held);
        for (int index = 0; index < wanted.length; index++) {
            Tranche tranche = book.tranches(pattern).get(index);
            double cost = heatTonnes * (tranche.cost(day) - tranche.cost(tranche.never())) - leftoverCost(pattern, day);
            columns[index] = program.column(cost, heats(tranche.kg()));
            program.add(source, columns[index], 1);
            program.add(wanted[index], columns[index], 1);
            if (cast) {
                groupRows.add(tranche, day, columns[index]);
            }
        }
        return source;
    }

    /** The facility-location cut: without a lot of its pattern that day, a tranche gets nothing. */
    private void onlyFromASetUp(List<Tranche> tranches, int[] assignments, int setUp) {
        for (int index = 0; cuts && index < assignments.length; index++) {
            double wanted = heats(tranches.get(index).kg());
            int row = program.atMost(0);
            program.add(row, assignments[index], 1);
            program.add(row, setUp, -wanted);
        }
    }

    /**
     * The same cut over time: a tranche gets nothing from new lots up to a day unless a caster has held its pattern.
     *
     * @param reached by day, a column that is at most the number of times that a caster has come to the pattern
     */
    void onlyOnceReached(Pattern pattern, int[] reached) {
        int[][] assignments = requireNonNull(patterns.get(pattern)).assignments;
        List<Tranche> tranches = book.tranches(pattern);
        for (int index = 0; index < tranches.size(); index++) {
            for (int day :
                    new TreeSet<>(List.of(Math.min(days, tranches.get(index).due()), days))) {
                int row = program.atMost(0);
                program.add(row, reached[day], -heats(tranches.get(index).kg()));
                for (int cast = 1; cast <= day; cast++) {
                    program.add(row, assignments[cast][index], 1);
                }
            }
        }
    }

    /**
     * The rounding cut, for a pattern that is cast only in multiples of {@code lotHeats}. Of demand D, n multiples serve
     * at most min(D, n × lotHeats), which lies under the line through the two whole n around D.
     *
     * @param through by day, the column that counts the multiples cast up to it
     */
    void wholeLots(Pattern pattern, int lotHeats, int[] through) {
        List<Tranche> tranches = book.tranches(pattern);
        int[][] assignments = requireNonNull(patterns.get(pattern)).assignments;
        long lotKg = lotHeats * plant.heatKg();
        for (int day = 1; day <= days; day++) {
            int due = 0;
            long dueKg = 0;
            for (; due < tranches.size() && tranches.get(due).due() <= day; due++) {
                dueKg += tranches.get(due).kg();
            }
            double rest = heats(dueKg % lotKg);
            if (rest > 0) {
                long full = dueKg / lotKg;
                int row = program.atMost(full * (lotHeats - rest));
                program.add(row, through[day], -rest);

                for (int cast = 1; cast <= day; cast++) {
                    for (int index = 0; index < due; index++) {
                        program.add(row, assignments[cast][index], 1);
                    }
                }
            }
        }
    }

    private double heats(long kg) {
        return (double) kg / plant.heatKg();
    }
}
