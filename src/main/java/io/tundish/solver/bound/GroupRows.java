package io.tundish.solver.bound;

import io.tundish.model.Group;
import io.tundish.model.Tonnes;
import io.tundish.solver.ortools.LinearProgram;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.Arrays;

/** Rule 9 and the shortfall in a linear program that counts in heats. */
final class GroupRows {
    private final LinearProgram program;

    /** By group and cast day. */
    private final int[][] rows;

    GroupRows(LinearProgram program, OrderBook book) {
        this.program = program;
        rows = book.problem().plant().groups().stream()
                .map(group -> limitsAndShortfall(book, group))
                .toArray(int[][]::new);
    }

    private int[] limitsAndShortfall(OrderBook book, Group group) {
        int days = book.timeline().dayCount();
        double heatKg = (double) book.problem().plant().heatKg();
        long[] limitKg = group.limitKgThrough(book.timeline().days());
        double target = Math.max(0, group.targetKgThrough(book.timeline().days())[days] / heatKg);
        int[] byDay = new int[days + 2];
        Arrays.setAll(byDay, day -> day <= days ? program.exactly(0) : program.row(target, LinearProgram.NONE));
        for (int day = 1; day <= days; day++) {
            int through = program.column(0, limitKg[day] / heatKg);
            program.add(byDay[day], through, -1);
            program.add(byDay[day + 1], through, 1);
        }
        program.add(byDay[days + 1], program.column(Tonnes.of(heatKg) * group.shortfallCost(), target), 1);
        return byDay;
    }

    /** Notes that a column is heats for a tranche from steel that is cast on a day. */
    void add(Tranche tranche, int day, int column) {
        if (tranche.group() != Tranche.NO_GROUP) {
            program.add(rows[tranche.group()][day], column, 1);
        }
    }
}
