package io.tundish.replan;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.FactSet;
import io.tundish.facts.Overrides;
import io.tundish.facts.ProductionReport;
import io.tundish.files.Json;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.published.JudgedVersion;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.snapshot.Situation;
import io.tundish.replan.snapshot.Snapshot;
import io.tundish.replan.version.Draft;
import io.tundish.solver.Engine;
import io.tundish.solver.KeptAllocations;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.StopSignal;
import java.time.Instant;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A copy of a plant that has a plan, on which facts and plans can be tried. Nothing here is stored or published. */
public final class Sandbox {
    private static final FallbackSolver SOLVER = FallbackSolver.failingLoudly(Engine.WITH_OR_TOOLS);

    private record Origin(
            ProductionLedger ledger, PlanVersion last, boolean optimal, Instant time, boolean requireReports) {}

    /** A plan of the part that cannot be joined to the rest. */
    private static final class DoesNotFit extends RuntimeException {
        private static final long serialVersionUID = 1L;

        DoesNotFit(Throwable cause) {
            super(cause);
        }
    }

    /** What a narrowed copy is a part of. */
    private record Narrowing(Sandbox whole, PlantPart part, Map<PlanVersion, JudgedVersion> widened) {}

    private final Origin origin;
    private final FactSet facts;
    private final Snapshot snapshot;
    private final Situation situation;
    private final @Nullable Narrowing narrowing;

    private Sandbox(Origin origin, FactSet facts) {
        this.origin = origin;
        this.facts = facts;
        snapshot = Snapshot.of(facts.read(), origin.ledger(), origin.last(), origin.time(), origin.requireReports());
        situation = new QuickPlanner(SOLVER).release(snapshot.situation().orElseThrow());
        narrowing = null;
    }

    private Sandbox(Sandbox whole, PlantPart part) {
        origin = whole.origin;
        facts = whole.facts;
        snapshot = whole.snapshot;
        situation = part.narrowed(whole.situation);
        narrowing = new Narrowing(whole, part, new IdentityHashMap<>());
    }

    public static Sandbox of(
            FactSet facts,
            PlanVersion last,
            boolean optimal,
            @Nullable String ledger,
            Instant time,
            boolean requireReports) {
        return new Sandbox(
                new Origin(
                        ledger == null ? ProductionLedger.EMPTY : ProductionLedger.read(ledger),
                        last,
                        optimal,
                        time,
                        requireReports),
                facts);
    }

    /** The same, after these facts. */
    public Sandbox with(List<Fact> more) {
        return more.isEmpty() ? this : new Sandbox(origin, facts.with(more));
    }

    /** Answers a question about some orders on the part of the plant that it touches, or else on the whole. */
    public <T> T around(List<Order> asked, Function<Sandbox, T> question) {
        return around(this, asked, (part, same) -> question.apply(part));
    }

    /** The same for a question about this plant and a changed one, which both get the same part. */
    public <T> T around(Sandbox changed, List<Order> asked, BiFunction<Sandbox, Sandbox, T> question) {
        boolean same = changed.equals(this);
        Optional<PlantPart> part =
                PlantPart.of(origin.last(), same ? List.of(situation) : List.of(situation, changed.situation), asked);
        if (part.isEmpty()) {
            return question.apply(this, changed);
        }
        try {
            Sandbox narrowed = new Sandbox(this, part.get());
            return question.apply(narrowed, same ? narrowed : new Sandbox(changed, part.get()));
        } catch (DoesNotFit e) {
            return question.apply(this, changed);
        }
    }

    /** The plant of which this is a part, or itself. */
    public Sandbox whole() {
        return narrowing == null ? this : narrowing.whole();
    }

    /** A plan of this part, together with the rest. */
    public JudgedVersion widened(PlanVersion plan) {
        Narrowing of = narrowing;
        if (of == null) {
            return new JudgedVersion(plan, Solution.judged(plan.problem(), plan.plan()));
        }
        Situation all = of.whole().situation;
        try {
            return of.widened()
                    .computeIfAbsent(
                            plan,
                            any -> of.whole()
                                    .judged(
                                            of.part().widened(all, plan.problem()),
                                            of.part().widened(all, plan.plan())));
        } catch (IllegalStateException breaksARule) {
            // Two sequences that have become neighbours need their changeover, which no fixed ones do.
            throw new DoesNotFit(breaksARule);
        }
    }

    /** The current plan, as it was published. */
    public PlanVersion published() {
        return origin.last();
    }

    /** Whether that is proven to be the cheapest plan for the facts here. */
    public boolean publishedIsOptimal() {
        return origin.optimal()
                && narrowing == null
                && Impact.on(situation, situation.open()).changesNothing(origin.last());
    }

    public Problem problem() {
        return situation.problem();
    }

    public Instant time() {
        return origin.time();
    }

    public SequenceState stateOf(Sequence sequence) {
        return situation.stateOf(sequence);
    }

    public StabilityCost stability() {
        return situation.stability();
    }

    /** A price of change under which the plan changes only where it must. */
    public StabilityCost highStability() {
        return situation.prices().firm();
    }

    /** The plan that the service would publish at once, in which orders keep their dates at a price. */
    public PlanVersion atOnce() {
        return adopted(
                problem(),
                new QuickPlanner(SOLVER)
                        .plan(Impact.standing(situation, origin.last()))
                        .plan());
    }

    /** The same schedule with its cheapest allocation, against which a solve shows no gain that is not its own. */
    public PlanVersion answer() {
        Plan schedule = new QuickPlanner(SOLVER).repair(Impact.standing(situation, origin.last()));
        return adopted(
                problem(),
                SOLVER.allocate(problem(), schedule, new KeptAllocations(situation.allocated(), 0))
                        .plan());
    }

    /** The schedule after an improving solve. Change is dear in it, or gains that have nothing to do with the tried facts would hide their effect. */
    public Plan improved(PlanVersion start, SolveOptions effort) {
        Problem problem = problem();
        StabilityCost stability = situation.prices().firm();
        List<Sequence> mended =
                SOLVER.repair(problem, start.plan().sequences(), stability).sequences();
        Solution found = SOLVER.solve(problem, effort.startingFrom(mended).keeping(stability), new StopSignal())
                .orElseThrow();
        return Stream.of(Solution.judged(problem, start.plan()), found)
                .min(Comparator.comparingDouble(one ->
                        one.cost().total() + stability.price(problem, one.plan().sequences())))
                .orElseThrow()
                .plan();
    }

    /** A plan from elsewhere, with lasting ids and states. Its problem may have other orders. */
    public PlanVersion adopted(Problem problem, Plan plan) {
        return judged(problem, plan).version();
    }

    private JudgedVersion judged(Problem problem, Plan plan) {
        return Draft.preview(origin.last().number() + 1, problem, plan, situation);
    }

    /** Why running and frozen sequences cannot stay as they are. */
    public List<SequenceRemark> forced() {
        return situation.forced();
    }

    /** Why each of these facts is in no plan, if it is not. */
    public List<String> waiting(List<Fact> among) {
        Set<Fact.Key> keys = among.stream().map(Fact::key).collect(Collectors.toSet());
        return snapshot.waiting().stream()
                .filter(one -> keys.contains(one.fact().key()))
                .map(one -> one.fact().key().kind().label() + " "
                        + Json.quoted(one.fact().key().id()) + ": " + one.reason())
                .toList();
    }

    /** The fact under a key, unless it is deleted. */
    public Optional<Fact> fact(Fact.Key key) {
        return Optional.ofNullable(facts.stored().get(key)).filter(fact -> fact.body() != null);
    }

    /** Whether any fact has or had this id. */
    public boolean knows(String id) {
        return Stream.of(FactKind.values()).anyMatch(kind -> facts.stored().containsKey(new Fact.Key(kind, id)));
    }

    public boolean pinnedByAnEvent(String sequence) {
        return fact(new Fact.Key(FactKind.PRODUCTION, sequence))
                .flatMap(Overrides::status)
                .equals(Optional.of(ProductionReport.Status.PINNED));
    }
}
