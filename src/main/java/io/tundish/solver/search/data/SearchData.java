package io.tundish.solver.search.data;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.MeltShop;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Sequence;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.problem.CarriedPrices;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Timeline;
import io.tundish.solver.problem.WidthBreakpoints;
import io.tundish.solver.shop.StageCapacity;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The problem as the search sees it, with tables in place of look-ups. Threads share it. */
public final class SearchData {
    private static final int PATTERNS_SAMPLED = 40;
    private static final int TIMED_HEATS = 120;
    private static final int LEAST_TIMED_MINUTES = 1440;

    public final OrderBook book;
    public final Plant plant;
    public final Timeline timeline;
    public final StabilityCost stability;
    public final CarriedPrices carried;

    /** By group and day; see {@link CarriedPrices#multipliers}. */
    public final double[][] firstMultipliers;

    /** The earliest start of a lot. */
    public final int firstMinute;

    /** With a melt shop, the search times the heats of the lots that start before this minute. */
    public final int timedMinutes;

    public final int days;
    public final int casters;
    public final int maxSegments;
    public final PatternIndex patternIndex;
    public final PatternCatalog patterns;
    public final RelatedGrades families;
    public final WidthBreakpoints widths;
    public final ChangeoverTable changeovers;
    public final List<StageCapacity> stages;

    /** What a changeover in a good plan costs: the mean of the cheapest few into each pattern. */
    public final double usualChangeoverCost;

    private final GroupPrices firstPrices;
    private @Nullable CostCurves plainCurves;

    public SearchData(OrderBook book, List<Sequence> given) {
        this(book, given, StabilityCost.NONE);
    }

    /** {@code given} are sequences that the search must be able to hold, whatever their patterns. */
    public SearchData(OrderBook book, List<Sequence> given, StabilityCost stability) {
        this(book, given, stability, stability.notBefore(), new CarriedPrices());
    }

    /** The same, with no lot that starts before a moment, and with the prices of an earlier solve. */
    public SearchData(
            OrderBook book, List<Sequence> given, StabilityCost stability, Instant notBefore, CarriedPrices carried) {
        this.stability = stability;
        this.carried = carried;
        this.book = book;
        firstMinute = Math.max(0, book.timeline().minute(notBefore));
        plant = book.problem().plant();
        timeline = book.timeline();
        MeltShop shop = plant.meltShop();
        timedMinutes = shop == null
                ? 0
                : Math.min(
                        timeline.minute(shop.detailEnd(book.problem().now()).plusSeconds(59)),
                        firstMinute + timedSpan(plant));
        days = timeline.dayCount();
        casters = plant.casters().size();
        maxSegments = Math.min(plant.maxSegments(), PackedHeats.MOST_SEGMENTS);
        patternIndex = new PatternIndex(book, given);
        firstMultipliers = plant.groups().stream()
                .map(group -> carried.multipliers(group, timeline.days()).orElseGet(() -> {
                    double[] fresh = new double[days + 1];
                    fresh[0] = group.shortfallCost();
                    return fresh;
                }))
                .toArray(double[][]::new);
        boolean cold = plant.groups().stream()
                .allMatch(group -> carried.multipliers(group, timeline.days()).isEmpty());
        firstPrices = patternIndex.inUse && cold
                ? GroupPrices.none(plant)
                : GroupPrices.ofMultipliers(firstMultipliers, days);
        patterns = new PatternCatalog(book, patternIndex);
        stages = StageCapacity.of(book.problem(), timeline);
        widths = new WidthBreakpoints(book.problem());
        families = new RelatedGrades(book, patterns);
        changeovers = new ChangeoverTable(plant, patternIndex.patterns);
        List<Pattern> sample = book.ordered().stream().limit(PATTERNS_SAMPLED).toList();
        usualChangeoverCost = sample.stream()
                .mapToDouble(to -> sample.stream()
                        .mapToDouble(from -> changeovers.cost(patterns.of(from), patterns.of(to)))
                        .sorted()
                        .limit(2 + sample.size() / 3)
                        .average()
                        .orElse(0))
                .average()
                .orElse(0);
    }

    /** The minutes in which the casters can take about as many heats as the search can afford to time, but a day or more. */
    private static int timedSpan(Plant plant) {
        double heatsPerMinute = plant.casters().stream()
                .mapToDouble(caster -> 1.0 / caster.minutesPerHeat())
                .sum();
        return Math.max(LEAST_TIMED_MINUTES, (int) (TIMED_HEATS / heatsPerMinute));
    }

    /** Whether the search prices each pattern on its own. Otherwise it allocates again for each move, which is slower. */
    public boolean pricesByCurves() {
        return patternIndex.inUse;
    }

    /** Whether no lot can have another size or a second segment, so that all there is to choose is order and time. */
    public boolean hasFixedLots() {
        return patternIndex.inUse
                && Arrays.stream(patternIndex.partners).allMatch(others -> others.length == 0)
                && plant.grades().stream().allMatch(grade -> grade.minHeats() == grade.maxHeats());
    }

    public GroupPrices firstPrices() {
        return firstPrices;
    }

    /** The minutes of a lot of the greatest length, as a mean over grades and casters. */
    public double longLotMinutes() {
        return plant.grades().stream().mapToInt(Grade::maxHeats).average().orElseThrow()
                * plant.casters().stream()
                        .mapToInt(Caster::minutesPerHeat)
                        .average()
                        .orElseThrow();
    }

    /** The curves at some prices. Those at the first prices are made once. */
    public CostCurves curves(GroupPrices prices) {
        return prices == firstPrices ? plainCurves() : new CostCurves(this, prices);
    }

    private synchronized CostCurves plainCurves() {
        if (plainCurves == null) {
            plainCurves = new CostCurves(this, firstPrices);
        }
        return plainCurves;
    }

    public OrderBook book() {
        return book;
    }

    public Plant plant() {
        return plant;
    }
}
