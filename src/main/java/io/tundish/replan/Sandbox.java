package io.tundish.replan;

import io.tundish.files.Json;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StopSignal;
import io.tundish.solver.basis.Calm;
import io.tundish.store.Fact;
import io.tundish.store.FactKind;
import io.tundish.store.PlanStore;
import io.tundish.store.Report;
import io.tundish.store.StoredPlan;
import java.time.Duration;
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
    private static final Solvers SOLVERS = Solvers.usual(Duration.ZERO, failure -> {
        throw new IllegalStateException("the solver failed", failure);
    });

    private record Origin(Books books, Version last, boolean optimal, Instant time, boolean requireReports) {}

    private final Origin origin;
    private final List<Fact> facts;
    private final Snapshot snapshot;
    private final Situation situation;

    private Sandbox(Origin origin, List<Fact> facts) {
        this.origin = origin;
        this.facts = facts;
        snapshot = Snapshot.of(
                KnownFacts.of(facts), origin.books(), origin.last(), origin.time(), origin.requireReports());
        situation = snapshot.situation().orElseThrow();
    }

    public static Sandbox of(
            Collection<Fact> facts, PlanStore.Standing standing, Instant time, boolean requireReports) {
        StoredPlan plan = Objects.requireNonNull(standing.plan());
        String books = standing.books();
        return new Sandbox(
                new Origin(
                        books == null ? Books.EMPTY : Books.read(books),
                        Version.of(plan),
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
    public Version published() {
        return origin.last();
    }

    /** Whether that is proven to be the cheapest plan for the facts here. */
    public boolean publishedIsOptimal() {
        return origin.optimal() && Impact.none(origin.last(), situation);
    }

    public Problem problem() {
        return situation.problem();
    }

    public Instant time() {
        return origin.time();
    }

    public Calm calm() {
        return situation.calm();
    }

    /** A price of change under which the plan changes only where it must. */
    public Calm firm() {
        return situation.firm();
    }

    /** The plan that the service would publish at once. */
    public Version answer() {
        return drafted(Impact.standing(SOLVERS, situation, origin.last()));
    }

    /** The schedule after an improving solve. Change is dear in it, or gains that have nothing to do with the tried facts would hide their effect. */
    public List<Sequence> improved(Version start, SolveOptions effort) {
        Problem problem = problem();
        Calm calm = situation.firm();
        List<Sequence> mended = SOLVERS.repair(problem, start.plan().sequences(), calm);
        Solution found = SOLVERS.solve(problem, effort.startingFrom(mended).keeping(calm), new StopSignal())
                .orElseThrow();
        return Stream.of(Solution.judged(problem, start.plan()), found)
                .min(Comparator.comparingDouble(one ->
                        one.cost().total() + calm.price(problem, one.plan().sequences())))
                .orElseThrow()
                .plan()
                .sequences();
    }

    private Version drafted(Solution solution) {
        return new Draft(
                        origin.last().number() + 1,
                        Cause.IMPROVEMENT,
                        List.of(),
                        situation,
                        new Impact.Answer(solution),
                        origin.last(),
                        SOLVERS)
                .version();
    }

    /** A plan from elsewhere, with lasting ids and states. Its problem may have other orders. */
    public Version adopted(Problem problem, Plan plan) {
        long number = origin.last().number() + 1;
        Plan named = Solution.judged(problem, SequenceIds.named(plan, situation, number))
                .plan();
        return new Version(
                number,
                problem,
                named.sequences().stream().collect(Collectors.toMap(Sequence::id, situation::stateOf)),
                named,
                situation.conflicts());
    }

    /** Why running and frozen sequences cannot stay as they are. */
    public List<Remark> forced() {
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
                .flatMap(Overlay::status)
                .equals(Optional.of(Report.Status.PINNED));
    }
}
