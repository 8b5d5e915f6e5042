package io.tundish.advice.causes;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Steel;
import io.tundish.model.Stock;
import io.tundish.model.Suitability;
import io.tundish.model.SuitedDemand;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where steel that suits an order can come from: the stock, the fixed sequences, and new ones. For one thread. */
public final class SteelSources {
    /** A steel, and the kilograms of all the orders that it suits. */
    record Demand(Steel steel, long kg) {}

    private record FixedOutput(Steel steel, int day, long kg) {}

    private final Problem problem;
    private final Plant plant;
    private final Suitability suitability;
    private final SuitedDemand demand;
    private final SampleWidths widthsForDemand;
    private final SampleWidths widthsForTime;
    private final List<FixedOutput> fixed = new ArrayList<>();

    public SteelSources(Problem problem, PlantDays days) {
        this.problem = problem;
        plant = problem.plant();
        suitability = new Suitability(plant);
        demand = new SuitedDemand(problem);
        widthsForDemand = SampleWidths.forDemand(problem);
        widthsForTime = SampleWidths.forTime(problem);
        problem.fixed()
                .forEach(sequence -> plant.steelOf(sequence)
                        .forEach((steel, kg) -> fixed.add(new FixedOutput(steel, days.castDay(sequence.end()), kg))));
    }

    Need needOf(Order order) {
        return suitability.needOf(order);
    }

    /** The order's own first. */
    List<Grade> grades(Need need) {
        return need.gradeCosts().keySet().stream()
                .map(id -> plant.grade(id).orElseThrow())
                .toList();
    }

    public long stockKg(Need need) {
        return problem.stock().stream()
                .filter(stock -> need.suits(stock.steel()))
                .mapToLong(Stock::kg)
                .sum();
    }

    public long fixedKg(Need need, int byDay) {
        return fixed.stream()
                .filter(output -> output.day() <= byDay && need.suits(output.steel()))
                .mapToLong(FixedOutput::kg)
                .sum();
    }

    /** The casters that can make steel that suits, each with a pattern for every way that rates and outages treat it. */
    Map<Caster, List<Pattern>> casters(Need need) {
        Map<Caster, List<Pattern>> casters = new LinkedHashMap<>();
        for (Caster caster : plant.casters()) {
            List<Pattern> patterns = patterns(widthsForTime, caster, need).toList();
            if (!patterns.isEmpty()) {
                casters.put(caster, patterns);
            }
        }
        return casters;
    }

    /** Rule 7: if no steel that suits and can be cast has enough demand for a sequence, the one that lacks the least. */
    Optional<Demand> tooLittleDemand(Need need) {
        Demand nearest = null;
        double leastLack = Double.POSITIVE_INFINITY;
        for (Caster caster : plant.casters()) {
            for (Steel steel :
                    patterns(widthsForDemand, caster, need).map(caster::steel).toList()) {
                if (demand.worthCasting(steel)) {
                    return Optional.empty();
                }
                double lack = thresholdKg(steel) - demand.kg(steel);
                if (lack < leastLack) {
                    leastLack = lack;
                    nearest = new Demand(steel, demand.kg(steel));
                }
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** The demand that a sequence of a steel must exceed. */
    double thresholdKg(Steel steel) {
        return plant.minDemandShare() * plant.gradeOf(steel.pattern()).minHeats() * plant.heatKg();
    }

    private static Stream<Pattern> patterns(SampleWidths widths, Caster caster, Need need) {
        List<Integer> cast = widths.on(caster, need);
        return need.gradeCosts().keySet().stream()
                .flatMap(grade -> cast.stream().map(width -> new Pattern(grade, width)));
    }
}
