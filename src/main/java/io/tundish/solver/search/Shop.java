package io.tundish.solver.search;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Sequence;
import io.tundish.solver.basis.Calm;
import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Part;
import io.tundish.solver.basis.Timeline;
import io.tundish.solver.basis.TooLargeException;
import io.tundish.solver.basis.Widths;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The problem as the search sees it, with tables in place of look-ups. Threads share it. */
public final class Shop {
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
    final int maxSegments;
    final Listing listing;
    final Patterns patterns;
    final Families families;
    final Widths widths;
    final ChangeoverTable changeovers;

    /** What a changeover in a good plan costs: the mean of the cheapest few into each pattern. */
    final double usualChangeoverCost;

    private final GroupPrices firstPrices;
    private @Nullable Curves plainCurves;

    public Shop(OrderBook book, List<Sequence> given) {
        this(book, given, Calm.NONE);
    }

    /** {@code given} are sequences that the search must be able to hold, whatever their patterns. */
    public Shop(OrderBook book, List<Sequence> given, Calm calm) {
        this.calm = calm;
        this.book = book;
        firstMinute = Math.max(0, book.timeline().minute(calm.notBefore()));
        plant = book.problem().plant();
        timeline = book.timeline();
        days = timeline.dayCount();
        casters = plant.casters().size();
        maxSegments = Math.min(plant.maxSegments(), Heats.MOST_SEGMENTS);
        listing = new Listing(book, given);
        firstPrices = listing.inUse ? GroupPrices.none(plant) : GroupPrices.ofShortfall(plant);
        patterns = new Patterns(book, listing);
        widths = new Widths(book.problem());
        families = new Families(book, patterns);
        changeovers = new ChangeoverTable(plant, listing.patterns);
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

    /** Whether the search prices each pattern on its own. Otherwise it allocates again for each move, which is slower. */
    public boolean pricesByCurves() {
        return listing.inUse;
    }

    /** Whether no lot can have another size or a second segment, so that all there is to choose is order and time. */
    public boolean hasFixedLots() {
        return listing.inUse
                && Arrays.stream(listing.partners).allMatch(others -> others.length == 0)
                && plant.grades().stream().allMatch(grade -> grade.minHeats() == grade.maxHeats());
    }

    /** About how long a typical core takes for a move. */
    public double secondsPerMove() {
        return listing.inUse ? CurveCost.SECONDS_PER_MOVE : FlowCost.secondsPerMove(book);
    }

    /** About the memory that each copy of the search's prices takes. */
    public long priceBytes() {
        return listing.inUse ? Curves.bytes(this) : FlowCost.bytes(this);
    }

    public GroupPrices firstPrices() {
        return firstPrices;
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
     * A fresh pricing of the output, for one thread.
     *
     * @throws TooLargeException rather than fill a heap that other plants may share
     */
    OutputCost outputCost(GroupPrices prices, Set<Part> without) {
        long bytes = priceBytes();
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > MOST_OF_THE_HEAP * heap) {
            throw new TooLargeException(book.problem().orders().size() + " orders over " + days
                    + " days need a heap of about " + 2 * (bytes >> 20) + " MB, and it has " + (heap >> 20) + " MB");
        }
        return listing.inUse
                ? new CurveCost(this, prices == firstPrices ? plainCurves() : new Curves(this, prices), without)
                : new FlowCost(this, prices);
    }

    private synchronized Curves plainCurves() {
        if (plainCurves == null) {
            plainCurves = new Curves(this, firstPrices);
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
