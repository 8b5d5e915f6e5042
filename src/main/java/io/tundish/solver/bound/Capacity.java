package io.tundish.solver.bound;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.Material;
import io.tundish.model.MaterialBalance;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.ortools.LinearProgram;
import io.tundish.solver.problem.MaterialUnits;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Timeline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Something that lots use up, counted on the day that they are cast. A lot may have used it on earlier days, but only
 * one lot on each caster is under way at a day's boundary, which limits what can be carried across it.
 */
final class Capacity {
    private final double[] perDay;
    private final double mostCarried;

    /** {@code perDay} is indexed by day. */
    private Capacity(double[] perDay, double mostCarried) {
        this.perDay = perDay;
        this.mostCarried = mostCarried;
    }

    int days() {
        return perDay.length - 1;
    }

    double on(int day) {
        return perDay[day];
    }

    double mostCarried() {
        return mostCarried;
    }

    /** Adds it to a linear program, and gives each day's row. */
    int[] rowsIn(LinearProgram program) {
        int[] rows = Arrays.stream(perDay).mapToInt(program::atMost).toArray();
        for (int day = 2; day < rows.length; day++) {
            int carried = program.column(0, mostCarried);
            program.add(rows[day - 1], carried, 1);
            program.add(rows[day], carried, -1);
        }
        return rows;
    }

    /** The lots whose set-up comes from no other new lot of their day: each caster's first, and one after each pinned sequence. */
    static Capacity heldSetUps(OrderBook book, List<Caster> casters) {
        double[] perDay = new double[book.timeline().dayCount() + 1];
        Arrays.fill(perDay, casters.size());
        for (Sequence fixed : book.problem().fixed()) {
            boolean pinned = !fixed.start().isBefore(book.problem().now());
            perDay[book.timeline().days().castDay(fixed.end())] +=
                    pinned && casters.contains(book.problem().plant().casterOf(fixed)) ? 1 : 0;
        }
        return new Capacity(perDay, 0);
    }

    /** Rule 6, in {@link MaterialUnits}. */
    static Capacity material(OrderBook book, Material material) {
        Problem problem = book.problem();
        Plant plant = problem.plant();
        MaterialBalance balance = new MaterialBalance(problem, book.timeline().days(), material);
        double[] limit = balance.limitKg();
        double[] fixed = balance.usedKg(problem.fixed());
        double heatKg = MaterialUnits.kg(plant, material);
        double[] room = new double[limit.length];
        for (int day = 1; day < room.length; day++) {
            room[day] = (limit[day] - fixed[day] + MaterialBalance.SLACK_KG) / heatKg;
        }
        if (!material.carriesOver()) {
            return new Capacity(room, (double) plant.casters().size() * plant.mostHeats());
        }
        // A total that falls from one day to the next, through a pinned sequence, already binds the day before.
        for (int day = room.length - 2; day >= 1; day--) {
            room[day] = Math.min(room[day], room[day + 1]);
        }
        double[] arriving = IntStream.range(0, room.length)
                .mapToDouble(day -> day == 0 ? 0 : room[day] - room[day - 1])
                .toArray();
        return new Capacity(arriving, room[room.length - 1]);
    }

    /**
     * Rules 3 to 5 for some casters together, each one's minutes counted in its {@link #timeUnit}. A lot takes its casting
     * time and the base changeover straight before it, which may reach back into an outage or before now.
     */
    static Capacity casterTime(OrderBook book, List<Caster> casters) {
        Plant plant = book.problem().plant();
        int gap = plant.changeovers().base().minutes();

        double[] perDay = new double[plant.horizonDays() + 1];
        double carried = 0;
        for (Caster caster : casters) {
            BitSet open = openMinutes(book, caster, gap);
            for (int day = 1; day < perDay.length; day++) {
                int from = day == 1 ? 0 : book.timeline().endOf(day - 1) + gap;
                perDay[day] += (double)
                                open.get(from, book.timeline().endOf(day) + gap).cardinality()
                        / timeUnit(plant, caster);
            }
            int slowest = caster.rates().stream()
                    .mapToInt(Caster.Rate::minutesPerHeat)
                    .reduce(caster.minutesPerHeat(), Math::max);
            carried += ((double) slowest * plant.mostHeats() + gap) / timeUnit(plant, caster);
        }
        return new Capacity(perDay, carried);
    }

    /**
     * A heat with its share of a changeover. Any unit gives a bound; with this one a full lot counts the same on each caster,
     * so that little is lost by pooling them.
     */
    static double timeUnit(Plant plant, Caster caster) {
        return caster.minutesPerHeat()
                + plant.changeovers().base().minutes()
                        / plant.grades().stream()
                                .mapToInt(Grade::maxHeats)
                                .average()
                                .orElseThrow();
    }

    /** More heats than the casters can end in any day. */
    static double mostHeatsInADay(OrderBook book) {
        Plant plant = book.problem().plant();
        int longestDay = IntStream.rangeClosed(1, plant.horizonDays())
                .map(day -> book.timeline().endOf(day) - book.timeline().endOf(day - 1))
                .max()
                .orElseThrow();
        return plant.casters().stream()
                .mapToDouble(caster -> plant.mostHeats() + (double) longestDay / caster.fastestHeatMinutes())
                .sum();
    }

    /** Bit 0 is the minute that lies {@code gap} before now. */
    private static BitSet openMinutes(OrderBook book, Caster caster, int gap) {
        Timeline timeline = book.timeline();
        int size = timeline.horizon() + gap;
        BitSet open = new BitSet(size);
        open.set(0, size);
        BiConsumer<Integer, Integer> close = (from, to) -> {
            int first = Math.max(0, from + gap);
            open.clear(first, Math.max(first, Math.min(size, to + gap)));
        };
        close.accept(-gap, timeline.freeFrom(book.problem().stateOf(caster.id())) - gap);
        for (Outage outage : book.problem().casterOutages()) {
            if (outage.barsEveryPattern()
                    && (outage.caster() == null || caster.id().equals(outage.caster()))) {
                close.accept(timeline.minute(outage.from()), timeline.endOf(outage) - gap);
            }
        }
        book.problem().fixed().stream()
                .filter(fixed -> fixed.caster().equals(caster.id()))
                .forEach(fixed -> close.accept(timeline.minute(fixed.start()), timeline.minute(fixed.end())));
        return open;
    }
}
