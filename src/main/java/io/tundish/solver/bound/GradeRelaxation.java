package io.tundish.solver.bound;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Changeover;
import io.tundish.model.Grade;
import io.tundish.model.Mix;
import io.tundish.model.Plant;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.solver.ortools.LinearProgram;
import io.tundish.solver.problem.CasterStart;
import io.tundish.solver.problem.MaterialUnits;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Recipe;
import io.tundish.solver.problem.Tranche;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The plant-sized bound of a book with ranges, better grades or thicknesses: a linear program in heats by grade and cast
 * day, with the casters pooled. It knows no width and no thickness, so it holds for all. A heat pays its share of a
 * base changeover in a sequence of the greatest length.
 */
final class GradeRelaxation {
    /** What tells tranches apart here. */
    private record Kind(String grade, Map<String, Double> gradeCosts, int due, double priority, int group) {
        static Kind of(Tranche tranche) {
            return new Kind(
                    tranche.grade().id(),
                    tranche.need().gradeCosts(),
                    tranche.due(),
                    tranche.priority(),
                    tranche.group());
        }
    }

    /** An assignment has three entries, and this program needs three times the usual passes over them. */
    private static final int ENTRIES_PER_GIFT = 9;

    private final LinearProgram program = new LinearProgram();
    private final OrderBook book;
    private final Plant plant;
    private final int days;
    private final double heatTonnes;
    private final double mostHeats;

    /** By grade, then cast day with 0 for stock: the row that limits what is given out. */
    private final Map<String, int[]> supplyRows = new HashMap<>();

    private GradeRelaxation(OrderBook book) {
        this.book = book;
        plant = book.problem().plant();
        days = plant.horizonDays();
        heatTonnes = Tonnes.of((double) plant.heatKg());
        mostHeats = DayRelaxation.mostHeatsInADay(book);
    }

    /** Empty if the program would take longer than a usual one with so many entries. */
    static Optional<LinearProgram> of(OrderBook book, long mostEntries) {
        Collection<List<Tranche>> kinds = book.tranches().stream()
                .collect(Collectors.groupingBy(Kind::of, LinkedHashMap::new, Collectors.toList()))
                .values();
        long assignments = kinds.stream()
                        .mapToLong(kind -> kind.get(0).need().gradeCosts().size())
                        .sum()
                * book.timeline().dayCount();
        if (ENTRIES_PER_GIFT * assignments > mostEntries) {
            return Optional.empty();
        }
        GradeRelaxation relaxation = new GradeRelaxation(book);
        relaxation.givenSteel();
        relaxation.casting();
        relaxation.mixes();
        GroupRows groups = new GroupRows(relaxation.program, book);
        kinds.forEach(kind -> relaxation.allocation(kind, groups));
        return Optional.of(relaxation.program);
    }

    private void givenSteel() {
        Map<String, double[]> heats = new HashMap<>();
        plant.grades().forEach(grade -> heats.put(grade.id(), new double[days + 1]));
        book.stocked()
                .forEach(pattern -> requireNonNull(heats.get(pattern.grade()))[0] += heats(book.stockKg(pattern)));
        for (Sequence fixed : book.problem().fixed()) {
            int day = book.timeline().days().castDay(fixed.end());
            plant.output(fixed.segments())
                    .forEach((pattern, kg) -> requireNonNull(heats.get(pattern.grade()))[day] += heats(kg));
            program.addConstant(new Recipe(plant, fixed.patterns()).cost());
        }
        for (Grade grade : plant.grades()) {
            double[] given = requireNonNull(heats.get(grade.id()));
            supplyRows.put(
                    grade.id(), Arrays.stream(given).mapToInt(program::atMost).toArray());
            for (int day = 0; day <= days; day++) {
                program.addConstant(given[day] * leftoverCost(grade, day));
            }
        }
    }

    private void casting() {
        Changeover base = plant.changeovers().base();
        program.addConstant((CasterStart.pinned(book.problem()) - TonnageBound.freeChangeovers(book)) * base.cost());
        Capacity casterTime = Capacity.casterTime(program, book, base.minutes());
        List<Capacity> materials = plant.materials().stream()
                .map(material -> Capacity.material(program, book, material))
                .toList();
        for (Grade grade : plant.grades()) {
            double time = plant.casters().stream()
                    .mapToDouble(caster ->
                            (Capacity.fastestHeat(caster, grade.id()) + (double) base.minutes() / grade.maxHeats())
                                    / Capacity.timeUnit(plant, caster))
                    .min()
                    .orElseThrow();
            for (int day = 1; day <= days; day++) {
                int heats = program.column(base.cost() / grade.maxHeats() + leftoverCost(grade, day), mostHeats);
                program.add(supplyRow(grade.id(), day), heats, -1);
                casterTime.use(heats, day, time);
                for (int material = 0; material < materials.size(); material++) {
                    materials
                            .get(material)
                            .use(
                                    heats,
                                    day,
                                    MaterialUnits.perHeat(
                                            plant, plant.materials().get(material), grade));
                }
            }
        }
    }

    /** Each column counts the times that a mix turns steel of one grade into another. */
    private void mixes() {
        for (Mix mix : plant.mixes()) {
            Grade cast = plant.grade(mix.to()).orElseThrow();
            Grade made = plant.grade(mix.becomes()).orElseThrow();
            double heats = heats(mix.kg());
            for (int day = 1; day <= days && !made.equals(cast); day++) {
                int times = program.column(
                        mix.cost() + heats * (leftoverCost(made, day) - leftoverCost(cast, day)), mostHeats);
                program.add(supplyRow(cast.id(), day), times, heats);
                program.add(supplyRow(made.id(), day), times, -heats);
            }
        }
    }

    private void allocation(List<Tranche> kind, GroupRows groups) {
        Tranche tranche = kind.get(0);
        double wanted = heats(kind.stream().mapToLong(Tranche::kg).sum());
        double neverCost = heatTonnes * tranche.cost(tranche.never());
        program.addConstant(wanted * neverCost);
        int wantedRow = program.atMost(wanted);
        tranche.need().gradeCosts().forEach((id, price) -> {
            Grade grade = plant.grade(id).orElseThrow();
            for (int day = 0; day <= days; day++) {
                int assignment = program.column(
                        heatTonnes * (tranche.cost(Math.max(1, day)) + price) - neverCost - leftoverCost(grade, day),
                        wanted);
                program.add(wantedRow, assignment, 1);
                program.add(supplyRow(id, day), assignment, 1);
                if (day > 0) {
                    groups.add(tranche, day, assignment);
                }
            }
        });
    }

    private int supplyRow(String grade, int day) {
        return requireNonNull(supplyRows.get(grade))[day];
    }

    /** Of a heat. All steel pays it in full, and each assignment earns it back. */
    private double leftoverCost(Grade grade, int day) {
        return heatTonnes * book.leftoverCost(grade, Math.max(1, day));
    }

    private double heats(long kg) {
        return (double) kg / plant.heatKg();
    }
}
