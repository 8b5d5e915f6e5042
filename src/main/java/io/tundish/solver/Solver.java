package io.tundish.solver;

import io.tundish.model.Breach;
import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.allocation.Allocator;
import io.tundish.solver.basis.Calm;
import io.tundish.solver.bound.Bounds;
import io.tundish.solver.methods.AutoMethod;
import io.tundish.solver.methods.BaselineMethods;
import io.tundish.solver.methods.HeapLimit;
import io.tundish.solver.methods.Incumbent;
import io.tundish.solver.methods.InitialSchedule;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.CarriedPrices;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.search.cost.OutputCosts;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.shop.Overload;
import io.tundish.solver.shop.ShopFitter;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Plans a problem. Every result has passed the judge. New sequences get ids that no fixed sequence has. */
public final class Solver {
    /** Far more than an allocation or a repair takes; it only keeps a freak case from holding up its caller. */
    private static final double QUICK_SECONDS = 30;

    private Solver() {}

    /**
     * The cheapest allocation of a schedule. With a melt shop it first goes through {@link #timeHeats}.
     *
     * @throws IllegalStateException if the schedule breaks a rule
     */
    public static Solution allocate(Problem problem, List<Sequence> sequences) {
        requireValid(problem, sequences);
        return allocate(
                new OrderBook(problem), timeHeats(problem, sequences, StabilityCost.NONE), KeptAllocations.NONE, true);
    }

    static Solution allocate(Problem problem, Plan timed, KeptAllocations last, boolean natives) {
        requireValid(problem, timed.sequences());
        return allocate(new OrderBook(problem), timed, last, natives);
    }

    private static void requireValid(Problem problem, List<Sequence> sequences) {
        List<Breach> breaches = Judge.judgeSchedule(problem, sequences);
        if (!breaches.isEmpty()) {
            throw new IllegalStateException("the schedule breaks " + breaches.get(0));
        }
    }

    /**
     * Times the heats of a schedule that keeps every other rule, in moments. The steps in {@link StabilityCost#heats} stay where
     * they can. A sequence that cannot be fed where it is moves, loses heats or is dropped, and keeps its id; a fixed one has
     * unfed heats. The plan has no allocations. With no melt shop, it is the schedule as it was.
     */
    public static Plan timeHeats(Problem problem, List<Sequence> valid, StabilityCost stability) {
        return timeHeats(problem, valid, stability, true);
    }

    static Plan timeHeats(Problem problem, List<Sequence> valid, StabilityCost stability, boolean natives) {
        return ShopFitter.fit(
                problem, valid, stability, Budget.of(QUICK_SECONDS).withNatives(natives));
    }

    /** The price that the solver puts on asking more of the melt shop, after {@code detailHours}, than it can do. */
    public static double overloadPrice(Problem problem, List<Sequence> schedule) {
        return Overload.price(problem, schedule);
    }

    /** The cheapest allocation of a schedule that may break rules. What is not cast inside the horizon gives nothing. */
    public static Plan allocateAsItIs(Problem problem, List<Sequence> sequences) {
        PlantDays days = problem.days();
        List<Sequence> inside = sequences.stream()
                .filter(sequence -> days.holds(days.castDay(sequence.end())))
                .toList();
        return new Plan(
                sequences,
                new Allocator(new OrderBook(problem))
                        .allocate(inside, Budget.of(QUICK_SECONDS))
                        .plan()
                        .allocations());
    }

    /**
     * A whole plan, judged, with the bound that takes no time.
     *
     * @throws IllegalStateException if it breaks a rule
     */
    public static Solution bounded(Problem problem, Plan plan) {
        return bounded(new OrderBook(problem), plan);
    }

    /** A valid plan at once, near to the sequences of a last one, which may be empty or broken. */
    public static Solution repair(Problem problem, List<Sequence> last) {
        return repair(problem, last, StabilityCost.NONE);
    }

    /** The same, with a notice and a price for each change. */
    public static Solution repair(Problem problem, List<Sequence> last, StabilityCost stability) {
        OrderBook book = new OrderBook(problem);
        return allocate(book, repaired(book, last, stability, new CarriedPrices(), true), KeptAllocations.NONE, true);
    }

    /** @deprecated Use {@link #repair(Problem, List, StabilityCost)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Solution repair(Problem problem, List<Sequence> last, Calm calm) {
        return repair(problem, last, calm.asStabilityCost());
    }

    static Plan repaired(
            OrderBook book, List<Sequence> last, StabilityCost stability, CarriedPrices carried, boolean natives) {
        return InitialSchedule.repaired(
                new SearchData(book, last, stability, stability.notBefore(), carried),
                last,
                Budget.of(QUICK_SECONDS).withNatives(natives));
    }

    /**
     * The best plan found within the limit, or until a proof or the stop. {@code progress} hears of each better plan,
     * on any of the solver's threads but on one at a time.
     *
     * @throws UnsupportedProblemException if a method other than the default cannot express the problem
     */
    public static Solution solve(Problem problem, SolveOptions options, StopSignal stop, Consumer<Solution> progress) {
        return solve(problem, options, stop, progress, new CarriedPrices(), true);
    }

    static Solution solve(
            Problem problem,
            SolveOptions options,
            StopSignal stop,
            Consumer<Solution> progress,
            CarriedPrices carried,
            boolean natives) {
        Budget budget = budget(options, stop, natives);
        return switch (options.method()) {
            case AUTO, CP -> improve(problem, options, budget, stop, carried, progress);
            case MIP -> told(BaselineMethods.mip(problem, budget), progress);
            case PAPER, PAPER_RULE3 -> told(BaselineMethods.paper(problem, options, budget), progress);
        };
    }

    /** Also starts to load OR-Tools. */
    static Budget budget(SolveOptions options, StopSignal stop, boolean natives) {
        Budget timed = Budget.of(seconds(options.limit()), stop::poll).withNatives(natives);
        Duration work = options.work();
        // Counted work must not depend on how far the loading has come.
        NativeLibraries.await(work == null ? timed.atMost(0) : timed);
        return work == null ? timed : timed.counted(seconds(work));
    }

    private static Solution improve(
            Problem problem,
            SolveOptions options,
            Budget budget,
            StopSignal stop,
            CarriedPrices carried,
            Consumer<Solution> progress) {
        OrderBook book = new OrderBook(problem);
        SearchData data = new SearchData(
                book,
                options.startFrom(),
                options.stability(),
                options.stability().notBefore(),
                carried);
        // The start takes the time that it needs, however busy the machine is, since an empty plan helps nobody.
        Budget starting = Budget.ENDLESS.until(stop::poll);
        List<Sequence> first = options.omitted().contains(SearchPart.LOT_SIZES)
                ? problem.fixed()
                : InitialSchedule.from(data, options.startFrom(), false, starting);
        Incumbent incumbent = new Incumbent(book, first, options.stability(), progress);
        if (!options.startFrom().isEmpty()) {
            incumbent.offer(
                    Judge.judgeSchedule(problem, options.startFrom()).isEmpty() ? options.startFrom() : first, budget);
        }
        if (options.method() == SolveOptions.Method.AUTO) {
            AutoMethod.run(
                    book,
                    data,
                    incumbent,
                    HeapLimit.fit(
                            options,
                            OutputCosts.bytes(data),
                            Runtime.getRuntime().maxMemory()),
                    budget);
        } else {
            BaselineMethods.cp(data, incumbent, options, budget);
        }
        return incumbent.best();
    }

    private static Solution told(Solution solution, Consumer<Solution> progress) {
        progress.accept(solution);
        return solution;
    }

    private static double seconds(Duration time) {
        return time.toMillis() / 1000.0;
    }

    private static Solution allocate(OrderBook book, Plan timed, KeptAllocations last, boolean natives) {
        Plan plan = new Allocator(book)
                .allocate(timed.sequences(), last, Budget.of(QUICK_SECONDS).withNatives(natives))
                .plan()
                .withHeats(timed.heats());
        return bounded(book, plan);
    }

    private static Solution bounded(OrderBook book, Plan plan) {
        return Solution.judged(book.problem(), plan).withLowerBound(Bounds.byTonnage(book));
    }
}
