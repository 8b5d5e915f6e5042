package io.tundish.solver.methods;

import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.SearchPart;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.ProvisionalIds;
import io.tundish.solver.search.cost.OutputCosts;
import io.tundish.solver.search.data.SearchData;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * On a long horizon, anneals one stretch of the incumbent at a time while the rest stands still. A run of the whole
 * does well here and badly there, and can only be kept or dropped as one. Stretches keep the luck of each place.
 */
public final class Stretches {

    /** A stretch holds a few rounds of the patterns, so that lots have others of their kind to trade with. */
    private static final double LOTS_PER_PATTERN = 3;

    private static final int LEAST_LOTS = 30;
    private static final double MOVES_PER_PAIR = 100;

    /** With fewer passes than this, one run of the whole does better. */
    private static final int LEAST_PASSES = 10;

    /** Some stretches are up to so many times as long, since idle time cannot pass a stretch's ends. */
    private static final double LONGEST = 4;

    private static final double LONG_SHARE = 0.25;

    /** A stretch that goes wrong costs nothing, so it may be hotter than a run of the whole. */
    private static final double MOST_HEAT = 2.5;

    private final OrderBook book;
    private final Incumbent incumbent;
    private final Set<SearchPart> without;
    private final SplittableRandom random;
    private final double usualLots;

    public Stretches(OrderBook book, Incumbent incumbent, long seed, Set<SearchPart> without) {
        this.book = book;
        this.incumbent = incumbent;
        this.without = without;
        random = new SplittableRandom(seed);
        usualLots = Math.max(LEAST_LOTS, LOTS_PER_PATTERN * book.ordered().size());
    }

    /** Whether the plan holds two stretches or more, and the budget several passes over them. */
    boolean fit(SearchData data, Budget budget) {
        double lots = incumbent.best().plan().sequences().size();
        return data.pricesByCurves()
                && data.plant().meltShop() == null
                && lots >= 2 * usualLots
                && LEAST_PASSES * MOVES_PER_PAIR * lots * usualLots * OutputCosts.secondsPerMove(data)
                        < budget.secondsLeft();
    }

    public void useUp(Budget budget) {
        while (incumbent.hasTimeFor(budget)) {
            annealOne(budget);
        }
    }

    private void annealOne(Budget budget) {
        List<Sequence> before = incumbent.best().plan().sequences();
        List<Sequence> held = incumbent.movable(before);
        int size = Math.min(held.size(), (int) (usualLots
                * (random.nextDouble() < LONG_SHARE ? random.nextDouble(1.4, LONGEST) : random.nextDouble(0.6, 1.4))));
        // Stretches may hang over the ends, which would otherwise seldom get a turn.
        int first = Math.max(0, Math.min(held.size() - size, random.nextInt(held.size() - size / 2 + 1) - size / 4));
        List<Sequence> freed = List.copyOf(held.subList(first, first + size));
        held.removeAll(freed);
        held.addAll(annealed(held, freed, incumbent.beforeOffer(budget)));
        incumbent.offerChange(before, held, budget);
    }

    private List<Sequence> annealed(List<Sequence> held, List<Sequence> freed, Budget budget) {
        Problem part = book.problem().withFixed(ProvisionalIds.withFixed(book.problem(), held));
        OrderBook partBook = new OrderBook(part);
        Incumbent local =
                new Incumbent(partBook, ProvisionalIds.withFixed(part, freed), incumbent.stability(), better -> {});
        new AnnealingDriver(new SearchData(partBook, freed, incumbent.stability()), local, random.nextLong(), without)
                .run(budget, MOVES_PER_PAIR * usualLots * (1 + freed.size()), random.nextDouble(1, MOST_HEAT));
        List<Sequence> made = new ArrayList<>(local.best().plan().sequences());
        made.removeAll(part.fixed());
        return made;
    }
}
