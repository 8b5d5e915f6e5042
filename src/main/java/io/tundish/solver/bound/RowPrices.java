package io.tundish.solver.bound;

import io.tundish.model.Plant;
import io.tundish.model.Tonnes;
import io.tundish.solver.problem.MaterialUnits;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The prices of the rows that all casters share: each tranche's tonnes, the groups' limits and the materials. */
final class RowPrices {
    /** How far a tranche's price moves in a step, and the most excess that counts, as a multiple of its tonnes. */
    private static final double STEP = 3;

    private static final double MOST_EXCESS = 3;

    final double lotTonnes;

    private final OrderBook book;
    private final Plant plant;
    private final Multipliers tranches;
    private final double[] given;
    private final List<DayLimits> groups;
    private final List<DayLimits> materials;
    /** By grade and material, for a heat. */
    private final double[][] uses;

    /** At first, no tonne is worth more than {@code firstWorth}. */
    RowPrices(OrderBook book, double firstWorth) {
        this.book = book;
        plant = book.problem().plant();
        lotTonnes = Tonnes.of((double) plant.heatKg() * plant.mostHeats());
        given = new double[book.tranches().size()];
        tranches = new Multipliers(given.length);
        book.tranches()
                .forEach(tranche ->
                        tranches.set(tranche.index(), Math.max(0, tranche.cost(tranche.never()) - firstWorth)));
        groups = plant.groups().stream()
                .map(group -> DayLimits.of(group, book.timeline().days(), lotTonnes))
                .toList();
        materials = plant.materials().stream()
                .map(material -> DayLimits.of(Capacity.material(book, material), plant.mostHeats()))
                .toList();
        uses = plant.grades().stream()
                .map(grade -> plant.materials().stream()
                        .mapToDouble(material -> MaterialUnits.perHeat(plant, material, grade))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** What a tranche gains by a tonne that is cast on a day; day 0 is stock. */
    double gain(Tranche tranche, int day) {
        return tranche.cost(tranche.never())
                - tranche.cost(Math.max(1, day))
                - tranches.price(tranche.index())
                - (day == 0 || tranche.group() == Tranche.NO_GROUP
                        ? 0
                        : groups.get(tranche.group()).price(day));
    }

    void give(Tranche tranche, int day, double tonnes) {
        given[tranche.index()] += tonnes;
        if (day > 0 && tranche.group() != Tranche.NO_GROUP) {
            groups.get(tranche.group()).use(day, tonnes);
        }
    }

    double materialsOfAHeat(int grade, int day) {
        double price = 0;
        for (int material = 0; material < materials.size(); material++) {
            price += uses[grade][material] * materials.get(material).price(day);
        }
        return price;
    }

    void cast(int grade, int day, double heats) {
        for (int material = 0; material < materials.size(); material++) {
            materials.get(material).use(day, heats * uses[grade][material]);
        }
    }

    /** The cost if nothing is cast or given out, less what the rows' limits are worth. */
    double base() {
        double base = 0;
        for (Tranche tranche : book.tranches()) {
            base += Tonnes.of((double) tranche.kg())
                    * (tranche.cost(tranche.never()) - tranches.price(tranche.index()));
        }
        return base
                - Stream.concat(groups.stream(), materials.stream())
                        .mapToDouble(DayLimits::worth)
                        .sum();
    }

    /** See {@link DayLimits#adjust}. */
    void adjust(double step) {
        for (Tranche tranche : book.tranches()) {
            double over = given[tranche.index()] / Tonnes.of((double) tranche.kg()) - 1;
            tranches.push(tranche.index(), STEP * step / lotTonnes * Math.min(MOST_EXCESS, over), Double.MAX_VALUE);
        }
        Arrays.fill(given, 0);
        groups.forEach(group -> group.adjust(step));
        materials.forEach(material -> material.adjust(step));
    }
}
