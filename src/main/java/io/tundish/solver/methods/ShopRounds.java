package io.tundish.solver.methods;

import io.tundish.model.MeltShop;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.search.data.SearchData;
import java.time.Instant;
import java.util.List;

/**
 * Annealing for a plant with a melt shop: a hot round, and cooler ones that make up for what fitting its result has cost.
 * The search can time only a day's heats or so as it goes. Where {@code detailHours} is
 * longer, that much is held as it was fitted, and a further round plans the rest and times the next part.
 */
final class ShopRounds {
    /** The first round's share of the time: where it times all the heats, and where further rounds must. */
    private static final double MAIN_SHARE = 0.8;

    private static final double FIRST_SHARE = 0.5;

    /** The further rounds are cooler, so that they build on the first. */
    private static final double FURTHER_HEAT = 0.35;

    private final SearchData data;
    private final Incumbent incumbent;
    private final SolveOptions options;
    private final long seed;

    ShopRounds(SearchData data, Incumbent incumbent, SolveOptions options, long seed) {
        this.data = data;
        this.incumbent = incumbent;
        this.options = options;
        this.seed = seed;
    }

    void useUp(AnnealingDriver first, MeltShop shop, Budget budget) {
        int detail = Math.min(
                data.timeline.horizon(),
                data.timeline.minute(shop.detailEnd(data.book().problem().now())));
        int span = Math.max(1, data.timedMinutes - data.firstMinute);
        int further = Math.max(0, detail - data.timedMinutes + span - 1) / span;
        first.useUp(
                budget.share(further == 0 ? MAIN_SHARE : FIRST_SHARE),
                !options.startFrom().isEmpty());
        int rounds = Math.max(1, further);
        for (int round = 0; round < rounds && incumbent.hasTimeFor(budget); round++) {
            AnnealingDriver driver = round < further
                    ? new AnnealingDriver(
                            holdingUntil(data.timeline.instant(data.timedMinutes + (long) round * span)),
                            incumbent,
                            seed + round + 1,
                            options.omitted())
                    : first;
            driver.run(budget.share(1.0 / (rounds - round)), Double.MAX_VALUE, FURTHER_HEAT);
        }
    }

    private SearchData holdingUntil(Instant until) {
        Problem problem = data.book().problem();
        List<Sequence> best = incumbent.best().plan().sequences();
        List<Sequence> held = best.stream()
                .filter(sequence ->
                        sequence.start().isBefore(until) || problem.fixed().contains(sequence))
                .toList();
        return new SearchData(new OrderBook(problem.withFixed(held)), best, data.stability, until, data.carried);
    }
}
