package io.tundish.solver.methods;

import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.allocation.Allocator;
import io.tundish.solver.bound.Bounds;
import io.tundish.solver.cp.CpPlanner;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.paper.FixedLots;
import io.tundish.solver.paper.PhaseTwo;
import io.tundish.solver.paper.RuleThree;
import io.tundish.solver.paper.TourModel;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Threads;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.shop.ShopFitter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** The methods that are there to compare the default with. Each begins from the constructive start, as a hint. */
public final class BaselineMethods {

    private static final double PHASE_ONE_SHARE = 0.95;

    private BaselineMethods() {}

    /** With a proof where the problem is small enough for all its candidates, and otherwise by windows, or on the paper's list of lots if the book is not plain. */
    public static void cp(SearchData data, Incumbent incumbent, SolveOptions options, Budget budget) {
        if (!incumbent.proven() && NativeLibraries.await(budget)) {
            incumbent.offer(incumbent.best().plan().sequences(), budget);
            CpPlanner planner = new CpPlanner(data.book, options.seed());
            Budget solving = incumbent.beforeOffer(budget);
            Optional<CpPlanner.Outcome> whole = planner.whole(incumbent.best(), options.threads(), solving);
            if (whole.isEmpty() && data.pricesByCurves() && !data.book.ordered().isEmpty()) {
                Threads.runAll(
                        LongStream.range(0, options.threads())
                                .<Runnable>mapToObj(thread -> () -> CpWindows.useUp(
                                        new CpPlanner(data.book, options.seed() + thread),
                                        data,
                                        incumbent,
                                        budget.forOtherThread()))
                                .toList(),
                        () -> {});
                return;
            }
            CpPlanner.Outcome outcome = whole.orElseGet(
                    () -> planner.listed(incumbent.best().plan(), Map.of(), options.threads(), solving));
            incumbent.offer(outcome.schedule(), outcome.lowerBound(), budget);
        }
    }

    public static Solution mip(Problem problem, Budget budget) {
        OrderBook book = new OrderBook(FixedLots.of(problem));
        TourModel model = new TourModel(book);
        List<Sequence> start = InitialSchedule.from(new SearchData(book, List.of()), List.of(), false, budget);
        return judged(
                problem,
                NativeLibraries.await(budget) ? model.solve(start, budget.share(PHASE_ONE_SHARE)) : problem.fixed(),
                budget);
    }

    /** Phase 2 serves the orders by due day, so its allocation is not the exact one. */
    public static Solution paper(Problem problem, SolveOptions options, Budget budget) {
        OrderBook book = new OrderBook(FixedLots.of(problem));
        List<Sequence> start =
                InitialSchedule.from(new SearchData(book, options.startFrom()), options.startFrom(), false, budget);
        Incumbent lots = new Incumbent(book, start, StabilityCost.NONE, better -> {});
        if (NativeLibraries.await(budget)) {
            lots.offer(start, budget);
            Map<Pattern, Pattern> successors =
                    options.method() == SolveOptions.Method.PAPER_RULE3 ? RuleThree.successors(book) : Map.of();
            Budget solving = lots.beforeOffer(budget.share(PHASE_ONE_SHARE));
            CpPlanner.Outcome outcome = new CpPlanner(book, options.seed())
                    .listed(lots.best().plan(), successors, options.threads(), solving);
            // The start may break rule 3, so it must not win over what the model found under that rule.
            start = successors.isEmpty()
                    ? better(lots, outcome, budget)
                    : outcome.schedule().orElse(start);
        }
        return judged(problem, PhaseTwo.fill(problem, start, budget), Budget.of(0));
    }

    private static List<Sequence> better(Incumbent lots, CpPlanner.Outcome outcome, Budget budget) {
        lots.offer(outcome.schedule(), 0, budget);
        return lots.best().plan().sequences();
    }

    private static Solution judged(Problem problem, List<Sequence> schedule, Budget allocating) {
        OrderBook book = new OrderBook(problem);
        Plan fitted = ShopFitter.fit(problem, schedule, StabilityCost.NONE);
        return Solution.judged(
                        problem,
                        new Allocator(book)
                                .allocate(fitted.sequences(), allocating)
                                .plan()
                                .withHeats(fitted.heats()))
                .withLowerBound(Bounds.byTonnage(book));
    }
}
