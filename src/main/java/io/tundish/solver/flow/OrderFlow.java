package io.tundish.solver.flow;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Grade;
import io.tundish.model.Steel;
import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Tranche;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** Takes one part of the allocation. */
    public interface Gifts {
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
    private final Market market;
    private final Bidding bidding;
    private final ShortestPaths paths;
    private final Map<Place, Source> sources = new LinkedHashMap<>();
    private final Map<String, Grade> grades = new HashMap<>();
    private GroupPrices prices;

    private final List<Change> changes = new ArrayList<>();
    private final List<Source> changed = new ArrayList<>();
    private final List<Source> opened = new ArrayList<>();
    private int listed;

    private final int[] foundTranches;
    private final double[] foundPrices;
    private int found;

    public OrderFlow(OrderBook book, GroupPrices prices) {
        this.book = book;
        this.prices = prices;
        tranches = book.tranches().toArray(Tranche[]::new);
        neverCosts = Arrays.stream(tranches)
                .mapToDouble(tranche -> tranche.cost(tranche.never()))
                .toArray();
        market = new Market(book);
        bidding = new Bidding(market);
        paths = new ShortestPaths(market);
        foundTranches = new int[tranches.length];
        foundPrices = new double[tranches.length];
        book.problem().plant().grades().forEach(grade -> grades.put(grade.id(), grade));
    }

    /** The early, late, surplus, unmet and substitution cost, with the groups' prices. */
    public double cost() {
        return market.cost();
    }

    /** About how long a typical core would have taken for all its work so far. */
    public double workSeconds() {
        return SECONDS_PER_STEP * market.work;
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
                market.addSupply(source, change.kg);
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
        if (market.cost() >= most) {
            return false;
        }
        while (listed < opened.size()) {
            market.list(opened.get(listed++));
        }
        return paths.balance(most);
    }

    private Source open(Place place) {
        Grade grade = requireNonNull(grades.get(place.steel().pattern().grade()));
        Source source = new Source(place.steel(), place.day(), -book.leftoverCost(grade, Math.max(1, place.day())));
        found = 0;
        book.forEachMatch(place.steel(), this::note);
        source.tranches = Arrays.copyOf(foundTranches, found);
        source.gains = new double[found];
        priceEdges(source);
        opened.add(source);
        return source;
    }

    private void note(int tranche, double price) {
        foundTranches[found] = tranche;
        foundPrices[found++] = price;
    }

    private void priceEdges(Source source) {
        int day = Math.max(1, source.day);
        for (int edge = 0; edge < found; edge++) {
            Tranche tranche = tranches[foundTranches[edge]];
            source.gains[edge] = neverCosts[foundTranches[edge]]
                    - tranche.cost(day)
                    - foundPrices[edge]
                    - prices.price(tranche.group(), source.day);
        }
        market.work += 3L * found + 30;
    }

    public void commit() {
        for (Source source : opened) {
            sources.put(new Place(source.steel, source.day), source);
        }
        for (Source source : changed) {
            if (source.supplyKg == 0) {
                market.unlist(source);
                sources.remove(new Place(source.steel, source.day));
            }
        }
        market.commit();
        clear();
    }

    public void rollback() {
        while (listed > 0) {
            market.unlist(opened.get(--listed));
        }
        market.rollback();
        clear();
    }

    private void clear() {
        changes.clear();
        changed.clear();
        opened.clear();
        listed = 0;
    }

    /**
     * From now on a source may give so much more or less than it has, which is counted at its price. That spares most of
     * the paths, and the cost is then a close lower bound. No change may be pending.
     */
    public void tolerate(long kg) {
        boolean tighter = kg < paths.toleranceKg;
        paths.toleranceKg = kg;
        if (tighter) {
            sources.values().forEach(market::unsettle);
            paths.balance(Double.POSITIVE_INFINITY);
            market.commit();
        }
    }

    /** Allocates again under other prices for the groups. No change may be pending. */
    public void reprice(GroupPrices other) {
        prices = other;
        Arrays.fill(market.optionCounts, 0);
        for (Source source : sources.values()) {
            found = 0;
            book.forEachMatch(source.steel, this::note);
            priceEdges(source);
            market.list(source);
        }
        for (int tranche = 0; tranche < tranches.length; tranche++) {
            bidding.chooseAgain(tranche);
        }
        paths.balance(Double.POSITIVE_INFINITY);
        market.commit();
    }

    /** What a group gets from the steel that is cast on a day. */
    public long groupKg(int group, int day) {
        return market.groupKg(group, day);
    }

    /** What one tonne more of a tranche would cost, beyond what it would with free steel on its due day. */
    public double marginalCost(int tranche) {
        return neverCosts[tranche] - market.holdings[tranche].surplus();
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
        Holding last = market.holdings[tranche];
        for (Holding held = last.nextOfTranche; held != null; held = held.nextOfTranche) {
            last = dayOf(held) > dayOf(last) ? held : last;
        }
        return last;
    }

    private int dayOf(Holding held) {
        return held.source == market.nowhere ? book.timeline().dayCount() + 1 : held.source.day;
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

    public void forEachGift(Gifts gifts) {
        for (Source source : sources.values()) {
            for (Holding held = source.holdings; held != null; held = held.nextOfSource) {
                gifts.accept(source.steel, source.day, tranches[held.tranche], held.kg);
            }
        }
    }
}
