package io.tundish.solver.flow;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Grade;
import io.tundish.model.Steel;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest allocation of a supply that changes, where the groups have prices in place of limits. A change is
 * {@linkplain #add noted}, {@linkplain #settle settled}, and then committed or rolled back. Settling starts from the
 * last allocation and its prices, so it takes microseconds. For one thread.
 */
public final class OrderFlow {
    /** The day of steel that is in stock. */
    public static final int STOCK = 0;

    private static final double SECONDS_PER_STEP = 8e-9;

    /** What the roughest flow tolerates: an imbalance, and a longer path as a share of what a day late costs. */
    private static final double TOLERATED_HEATS = 0.2;

    private static final double TOLERATED_DAYS = 0.015;

    /** A near option is within so many times that longer path. */
    private static final double NEAR_OPTIONS = 60;

    /** Takes one part of the allocation. */
    public interface Assignments {
        void accept(Steel steel, int day, Tranche tranche, long kg);
    }

    private record Place(Steel steel, int day) {}

    private static final class Change {
        final Place place;
        long kg;

        Change(Place place) {
            this.place = place;
        }
    }

    private final OrderBook book;
    private final Tranche[] tranches;
    private final double[] neverCosts;
    private final FlowNetwork network;
    private final Bidding bidding;
    private final ShortestPaths paths;
    private final Map<Place, Source> sources = new LinkedHashMap<>();
    private final Map<String, Grade> grades = new HashMap<>();
    private final Gains gains;

    private final List<Change> changes = new ArrayList<>();
    private final List<Source> changed = new ArrayList<>();
    private final List<Source> opened = new ArrayList<>();
    private int listed;
    private final double toleratedPrice;
    private double roughness;

    public OrderFlow(OrderBook book, GroupPrices prices) {
        this.book = book;
        gains = new Gains(book, prices);
        tranches = book.tranches().toArray(Tranche[]::new);
        neverCosts = Arrays.stream(tranches)
                .mapToDouble(tranche -> tranche.cost(tranche.never()))
                .toArray();
        toleratedPrice = TOLERATED_DAYS
                * Arrays.stream(tranches)
                        .mapToDouble(tranche -> tranche.grade().lateCost())
                        .min()
                        .orElse(0);
        network = new FlowNetwork(book);
        bidding = new Bidding(network);
        paths = new ShortestPaths(network);
        book.problem().plant().grades().forEach(grade -> grades.put(grade.id(), grade));
    }

    /** The early, late, surplus, unmet and substitution cost, with the groups' prices. */
    public double cost() {
        return network.cost();
    }

    /** About how long a typical core would have taken for all its work so far. */
    public double workSeconds() {
        return SECONDS_PER_STEP * network.work;
    }

    /** Notes more of a steel on a day, or less. */
    public void add(Steel steel, int day, long kg) {
        for (Change change : changes) {
            if (change.place.day() == day && change.place.steel().equals(steel)) {
                change.kg += kg;
                return;
            }
        }
        Change change = new Change(new Place(steel, day));
        change.kg = kg;
        changes.add(change);
    }

    /** Adds supply for good. It is quickest to add the earliest first. */
    public void supply(Steel steel, int day, long kg) {
        add(steel, day, kg);
        settle(Double.POSITIVE_INFINITY);
        commit();
    }

    /** Allocates again. False, and the change must be rolled back, as soon as the cost is known to be {@code most} or more. */
    public boolean settle(double most) {
        for (Change change : changes) {
            if (change.kg != 0) {
                Source source = sources.get(change.place);
                source = source == null ? open(change.place) : source;
                network.addSupply(source, change.kg);
                changed.add(source);
            }
        }
        // Those that lose their steel go first, so that they bid for the new steel with all that they have to lose.
        for (Source source : changed) {
            if (source.excessKg() > 0 || source.supplyKg == 0) {
                bidding.shed(source);
            }
        }
        for (Source source : changed) {
            if (source.excessKg() < 0 && !opened.contains(source)) {
                bidding.fill(source);
            }
        }
        opened.forEach(bidding::fill);
        if (network.cost() >= most) {
            return false;
        }
        while (listed < opened.size()) {
            network.list(opened.get(listed++));
        }
        return paths.balance(most);
    }

    private Source open(Place place) {
        Grade grade = requireNonNull(grades.get(place.steel().pattern().grade()));
        Source source = new Source(place.steel(), place.day(), -book.leftoverCost(grade, Math.max(1, place.day())));
        gains.fillIn(source);
        network.work += source.tranches.length + 30;
        opened.add(source);
        return source;
    }

    public void commit() {
        for (Source source : opened) {
            sources.put(new Place(source.steel, source.day), source);
        }
        for (Source source : changed) {
            if (source.supplyKg == 0) {
                network.unlist(source);
                sources.remove(new Place(source.steel, source.day));
            }
        }
        network.commit();
        clear();
    }

    public void rollback() {
        while (listed > 0) {
            network.unlist(opened.get(--listed));
        }
        network.rollback();
        clear();
    }

    private void clear() {
        changes.clear();
        changed.clear();
        opened.clear();
        listed = 0;
    }

    /**
     * From 0, which is exact, to 1. A rough flow lets each source give a part of a heat more or less than it has, which
     * is counted at its price. That spares most of the paths, and the cost is then near. No change may be pending.
     *
     * @param budget if it ends before a finer flow is found, the flow is left further out of balance than it says
     */
    public void setRoughness(double other, Budget budget) {
        boolean finer = other < roughness;
        roughness = other;
        paths.tolerate(
                (long) (roughness * TOLERATED_HEATS * book.problem().plant().heatKg()), roughness * toleratedPrice);
        if (finer) {
            // The prices are about right already, so nearly all paths are found among the few options that are near the
            // best.
            listOptions(NEAR_OPTIONS * toleratedPrice);
            chooseAgain(budget);
            listOptions(Double.POSITIVE_INFINITY);
            chooseAgain(budget);
        }
    }

    /** Allocates again under other prices for the groups. No change may be pending. */
    public void reprice(GroupPrices other) {
        gains.use(other);
        listOptions(Double.POSITIVE_INFINITY);
        chooseAgain(Budget.ENDLESS);
    }

    /** Gives each tranche the options that are no more than this worse than what it holds. */
    private void listOptions(double margin) {
        Arrays.fill(network.optionCounts, 0);
        for (Source source : sources.values()) {
            gains.fillIn(source);
            if (margin < Double.POSITIVE_INFINITY) {
                int[] near = IntStream.range(0, source.tranches.length)
                        .filter(edge ->
                                source.gains[edge] - source.price >= network.surplus(source.tranches[edge]) - margin)
                        .toArray();
                int[] all = source.tranches;
                double[] allGains = source.gains;
                source.tranches = Arrays.stream(near).map(edge -> all[edge]).toArray();
                source.gains =
                        Arrays.stream(near).mapToDouble(edge -> allGains[edge]).toArray();
            }
            network.list(source);
        }
    }

    private void chooseAgain(Budget budget) {
        for (int tranche = 0; tranche < tranches.length; tranche++) {
            bidding.chooseAgain(tranche, paths.nearEnough());
        }
        sources.values().forEach(network::unsettle);
        paths.balanceWithin(budget);
        network.commit();
    }

    /** By group and cast day, what it gets. What a rough source gives is scaled to what it has. */
    public long[][] groupKg() {
        long[][] kg =
                new long[book.problem().plant().groups().size()][book.timeline().dayCount() + 1];
        for (Source source : sources.values()) {
            double scale = source.isBalanced(0) ? 1 : (double) source.supplyKg / source.takenKg;
            for (Holding held = source.holdings; held != null && source.day != STOCK; held = held.nextOfSource) {
                int group = tranches[held.tranche].group();
                if (group != Tranche.NO_GROUP) {
                    kg[group][source.day] += Math.round(scale * held.kg);
                }
            }
        }
        return kg;
    }

    /** What a tonne is worth to a tranche at the sources' prices, against getting nothing. */
    public double surplus(int tranche) {
        return network.surplus(tranche);
    }

    /** What one tonne more of a tranche would cost, beyond what it would with free steel on its due day. */
    public double marginalCost(int tranche) {
        return neverCosts[tranche] - network.surplus(tranche);
    }

    /** The day on which a tranche gets its last steel: the day after the horizon if it does not get all. */
    public int lastDay(int tranche) {
        return dayOf(last(tranche));
    }

    /** What it gets then, from one source. */
    public long lastKg(int tranche) {
        return last(tranche).kg;
    }

    private Holding last(int tranche) {
        Holding last = network.holdings[tranche];
        for (Holding held = last.nextOfTranche; held != null; held = held.nextOfTranche) {
            last = dayOf(held) > dayOf(last) ? held : last;
        }
        return last;
    }

    private int dayOf(Holding held) {
        return held.source == network.nowhere ? book.timeline().dayCount() + 1 : held.source.day;
    }

    /** The price of a tonne of some steel that there is. */
    public double price(Steel steel, int day) {
        return requireNonNull(sources.get(new Place(steel, day))).price;
    }

    /** One of the tranches that have some of a steel, chosen by a number that is not negative; null if none has. */
    public @Nullable Tranche holder(Steel steel, int day, int choice) {
        Source source = sources.get(new Place(steel, day));
        Holding first = source == null ? null : source.holdings;
        if (first == null) {
            return null;
        }
        Holding held = first;
        for (int skipped = 0; skipped < choice; skipped++) {
            held = held.nextOfSource == null ? first : held.nextOfSource;
        }
        return tranches[held.tranche];
    }

    public void forEachAssignment(Assignments assignments) {
        for (Source source : sources.values()) {
            for (Holding held = source.holdings; held != null; held = held.nextOfSource) {
                assignments.accept(source.steel, source.day, tranches[held.tranche], held.kg);
            }
        }
    }
}
