package io.tundish.replan;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.Overrides;
import io.tundish.facts.PlantFacts;
import io.tundish.facts.ProductionReport;
import io.tundish.files.Json;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.published.StoredPlan;
import io.tundish.published.StoredState;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.snapshot.Situation;
import io.tundish.replan.snapshot.Snapshot;
import io.tundish.replan.version.Draft;
import io.tundish.solver.Engine;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.StopSignal;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A copy of a plant that has a plan, on which facts and plans can be tried. Nothing here is stored or published. */
public final class Sandbox {
    private static final FallbackSolver SOLVER = FallbackSolver.failingLoudly(Engine.WITH_OR_TOOLS);

    private record Origin(
            ProductionLedger ledger, PlanVersion last, boolean optimal, Instant time, boolean requireReports) {}

    private final Origin origin;
    private final List<Fact> facts;
    private final Snapshot snapshot;
    private final Situation situation;

    private Sandbox(Origin origin, List<Fact> facts) {
        this.origin = origin;
        this.facts = facts;
        snapshot = Snapshot.of(
                PlantFacts.of(facts), origin.ledger(), origin.last(), origin.time(), origin.requireReports());
        situation = new QuickPlanner(SOLVER).release(snapshot.situation().orElseThrow());
    }

    public static Sandbox of(Collection<Fact> facts, StoredState state, Instant time, boolean requireReports) {
        StoredPlan plan = Objects.requireNonNull(state.plan());
        String ledger = state.ledger();
        return new Sandbox(
                new Origin(
                        ledger == null ? ProductionLedger.EMPTY : ProductionLedger.read(ledger),
                        PlanVersion.of(plan),
                        plan.claims().path("status").asText().equals("optimal"),
                        time,
                        requireReports),
                List.copyOf(facts));
    }

    /** The same, after these facts. */
    public Sandbox with(List<Fact> more) {
        return new Sandbox(origin, Stream.concat(facts.stream(), more.stream()).toList());
    }

    /** The current plan, as it was published. */
    public PlanVersion published() {
        return origin.last();
    }

    /** Whether that is proven to be the cheapest plan for the facts here. */
    public boolean publishedIsOptimal() {
        return origin.optimal() && Impact.on(situation, situation.open()).changesNothing(origin.last());
    }

    public Problem problem() {
        return situation.problem();
    }

    public Instant time() {
        return origin.time();
    }

    public StabilityCost stability() {
        return situation.stability();
    }

    /** A price of change under which the plan changes only where it must. */
    public StabilityCost highStability() {
        return situation.prices().firm();
    }

    /** The plan that the service would publish at once. */
    public PlanVersion answer() {
        QuickPlanner planner = new QuickPlanner(SOLVER);
        Solution plan = planner.plan(Impact.standing(situation, origin.last()));
        return adopted(problem(), planner.nearTheLastAllocation(plan, situation).plan());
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
        return facts.stream()
                .filter(fact -> fact.key().equals(key))
                .reduce((first, last) -> last)
                .filter(fact -> fact.body() != null);
    }

    public boolean pinnedByAnEvent(String sequence) {
        return fact(new Fact.Key(FactKind.PRODUCTION, sequence))
                .flatMap(Overrides::status)
                .equals(Optional.of(ProductionReport.Status.PINNED));
    }
}
