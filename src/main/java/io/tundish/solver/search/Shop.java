package io.tundish.solver.search;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.solver.basis.Calm;
import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Timeline;
import io.tundish.solver.basis.TooLargeException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The problem as the search sees it: patterns by index, and tables in place of look-ups. Threads share it. */
public final class Shop {
    /** Supply is counted in parts of a heat. With at most this many, a mix of an odd size is rounded. */
    private static final int MOST_UNITS_PER_HEAT = 36;

    private static final int PATTERNS_SAMPLED = 40;
    private static final double MOST_OF_THE_HEAP = 0.6;

    final OrderBook book;
    final Plant plant;
    final Timeline timeline;
    final Calm calm;

    /** The earliest start of a lot. */
    final int firstMinute;

    final int days;
    final int casters;
    final List<Pattern> patterns;
    /** The patterns below this index are ordered; the others only turn up in stock, mixes and given sequences. */
    final int ordered;

    final int unitsPerHeat;
    final int maxSegments;
    /** For each pattern, the ordered patterns that may follow it or come before it inside a sequence. */
    final int[][] partners;
    /** For each pattern, the place of each ordered one among its partners, or -1. */
    final short[][] partnerRanks;

    final Takers[] takers;
    final ChangeoverTable changeovers;
    /** What a changeover in a good plan costs: the mean of the cheapest few into each pattern. */
    final double usualChangeoverCost;

    private @Nullable Curves plainCurves;
    private final Map<Pattern, Integer> indices = new LinkedHashMap<>();

    public Shop(OrderBook book, List<Sequence> given) {
        this(book, given, Calm.NONE);
    }

    /** {@code given} are sequences that the search must be able to hold, whatever their patterns. */
    public Shop(OrderBook book, List<Sequence> given, Calm calm) {
        this.calm = calm;
        firstMinute = Math.max(0, book.timeline().minute(calm.notBefore()));
        this.book = book;
        Problem problem = book.problem();
        plant = problem.plant();
        timeline = book.timeline();
        days = timeline.dayCount();
        casters = plant.casters().size();
        maxSegments = Math.min(plant.maxSegments(), Heats.MOST_SEGMENTS);
        unitsPerHeat = unitsPerHeat(plant);

        Set<Pattern> all = new LinkedHashSet<>(book.ordered());
        ordered = all.size();
        all.addAll(book.stocked());
        problem.casterStates().stream()
                .map(CasterState::pattern)
                .filter(Objects::nonNull)
                .forEach(all::add);
        Stream.concat(problem.fixed().stream(), given.stream())
                .flatMap(sequence -> sequence.segments().stream())
                .map(Segment::pattern)
                .filter(pattern -> plant.grade(pattern.grade()).isPresent())
                .forEach(all::add);
        for (Pattern cast : List.copyOf(all)) {
            plant.mixes().stream()
                    .filter(mix -> mix.to().equals(cast.grade()))
                    .forEach(mix -> all.add(new Pattern(mix.becomes(), cast.widthMm())));
        }
        patterns = List.copyOf(all);
        patterns.forEach(pattern -> indices.put(pattern, indices.size()));
        partners = patterns.stream().map(this::partnersOf).toArray(int[][]::new);
        partnerRanks = Arrays.stream(partners).map(this::ranks).toArray(short[][]::new);
        takers = patterns.stream().map(book::tranches).map(Takers::new).toArray(Takers[]::new);
        changeovers = new ChangeoverTable(plant.changeovers(), patterns);
        List<Pattern> sample = patterns.subList(0, Math.min(ordered, PATTERNS_SAMPLED));
        usualChangeoverCost = sample.stream()
                .mapToDouble(to -> sample.stream()
                        .mapToDouble(
                                from -> plant.changeovers().between(from, to).cost())
                        .sorted()
                        .limit(2 + sample.size() / 3)
                        .average()
                        .orElse(0))
                .average()
                .orElse(0);
    }

    private static int unitsPerHeat(Plant plant) {
        for (int units = 1; units < MOST_UNITS_PER_HEAT; units++) {
            int tried = units;
            if (plant.mixes().stream().allMatch(mix -> mix.kg() * tried % plant.heatKg() == 0)) {
                return units;
            }
        }
        return MOST_UNITS_PER_HEAT;
    }

    private int[] partnersOf(Pattern pattern) {
        return IntStream.range(0, maxSegments > 1 ? ordered : 0)
                .filter(other -> plant.transition(pattern, patterns.get(other)).isPresent()
                        || plant.transition(patterns.get(other), pattern).isPresent())
                .toArray();
    }

    private short[] ranks(int[] some) {
        short[] ranks = new short[ordered];
        Arrays.fill(ranks, (short) -1);
        for (int rank = 0; rank < some.length; rank++) {
            ranks[some[rank]] = (short) rank;
        }
        return ranks;
    }

    /** Whether no lot can have another size or a second segment, so that all there is to choose is order and time. */
    public boolean hasFixedLots() {
        return Arrays.stream(partners).allMatch(others -> others.length == 0)
                && plant.grades().stream().allMatch(grade -> grade.minHeats() == grade.maxHeats());
    }

    /** The minutes of a lot of the greatest length, as a mean over grades and casters. */
    double longLotMinutes() {
        return plant.grades().stream().mapToInt(Grade::maxHeats).average().orElseThrow()
                * plant.casters().stream()
                        .mapToInt(Caster::minutesPerHeat)
                        .average()
                        .orElseThrow();
    }

    /**
     * The curves with no group prices, made once.
     *
     * @throws TooLargeException rather than fill a heap that other plants may share
     */
    public synchronized Curves plainCurves() {
        if (plainCurves == null) {
            long bytes = Curves.bytes(this);
            long heap = Runtime.getRuntime().maxMemory();
            if (bytes > MOST_OF_THE_HEAP * heap) {
                throw new TooLargeException(
                        book.problem().orders().size() + " orders over " + days + " days need a heap of about "
                                + 2 * (bytes >> 20) + " MB, and it has " + (heap >> 20) + " MB");
            }
            plainCurves = new Curves(this, GroupPrices.none(plant));
        }
        return plainCurves;
    }

    /** The index of a pattern, or -1. */
    int indexOf(Pattern pattern) {
        return indices.getOrDefault(pattern, -1);
    }

    public OrderBook book() {
        return book;
    }

    public Plant plant() {
        return plant;
    }

    double unitKg() {
        return (double) plant.heatKg() / unitsPerHeat;
    }
}
