package io.tundish.replan;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.PlantFacts;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.published.PlanVersion;
import io.tundish.published.StoredPlan;
import io.tundish.published.StoredState;
import io.tundish.replan.ledger.Cast;
import io.tundish.replan.ledger.InitialLoad;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.snapshot.ClockEvents;
import io.tundish.replan.snapshot.Situation;
import io.tundish.replan.snapshot.Snapshot;
import io.tundish.replan.version.Cause;
import io.tundish.replan.version.Draft;
import io.tundish.replan.version.SequenceIds;
import io.tundish.solver.SolveOptions;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One plant's plan, following its facts and the time. It has no clock, thread or database of its own: the service and
 * the simulation both drive it, a call at a time.
 */
public final class Replanner {

    /** In a first load, a plan built afresh replaces one that costs this much more without waiting for a solve. */
    private static final double START_AFRESH_BELOW = 0.8;

    /** Where versions go. If it throws, the replanner must be dropped. */
    public interface VersionSink {
        /** {@code settled} says that no improving solve is owed after this version. */
        void publish(Draft draft, boolean settled);
    }

    /** What an improving solve is to work on. */
    public static final class Task {
        private final long from;
        private final Situation situation;
        private final Solution start;
        private final @Nullable Sequence brokenAt;

        private Task(long from, Situation situation, Solution start, @Nullable Sequence brokenAt) {
            this.brokenAt = brokenAt;
            this.from = from;
            this.situation = situation;
            this.start = start;
        }

        public Problem problem() {
            return situation.problem();
        }

        /** These options, from the current plan and with the price of departing from it. */
        public SolveOptions options(SolveOptions options) {
            return options.withSeed(options.seed() + from)
                    .startingFrom(start.plan().sequences())
                    .keeping(situation.stability())
                    .afterABreakAt(brokenAt);
        }

        public Solution start() {
            return start;
        }
    }

    private final PlantFacts facts = new PlantFacts();
    private final Set<Fact.Key> news = new TreeSet<>();
    private final VersionSink sink;
    private final FallbackSolver solver;
    private final boolean requireReports;
    private ProductionLedger ledger = ProductionLedger.EMPTY;
    private @Nullable PlanVersion current;
    private @Nullable Sequence brokenAt;
    private long highestVersion;
    private long lastAnswer;
    private int waiting;
    private boolean restate;
    private boolean newFacts;
    private Instant nextMoment = Instant.MIN;

    /** For a plant that has no plan yet. */
    public Replanner(VersionSink sink, boolean requireReports) {
        this(sink, requireReports, FallbackSolver.usual(Duration.ZERO, failure -> {
            throw new IllegalStateException("the solver failed", failure);
        }));
    }

    public Replanner(VersionSink sink, boolean requireReports, FallbackSolver solver) {
        this.solver = solver;
        this.sink = sink;
        this.requireReports = requireReports;
    }

    /**
     * Takes up where another left off.
     *
     * @param published the highest version that readers may have seen
     * @param outOfStep whether the next version must state everything again
     */
    public void resume(StoredState state, long published, boolean outOfStep) {
        StoredPlan plan = state.plan();
        String stored = state.ledger();
        current = plan == null ? null : PlanVersion.of(plan);
        ledger = stored == null ? ProductionLedger.EMPTY : ProductionLedger.read(stored);
        highestVersion = Math.max(published, version());
        restate = outOfStep;
    }

    /** Makes the next {@link #catchUp} state everything again. */
    public void restate() {
        restate = true;
        newFacts = true;
    }

    /** How many facts are in no problem yet. */
    public int waiting() {
        return waiting;
    }

    /** Takes facts that have changed, deletions included. */
    public void receive(Collection<Fact> changed) {
        restore(changed);
        changed.forEach(fact -> news.add(fact.key()));
    }

    /** Takes facts that the current plan has already answered. */
    public void restore(Collection<Fact> answered) {
        answered.forEach(facts::put);
        newFacts |= !answered.isEmpty();
    }

    /** The current plan's version; 0 before the first. */
    public long version() {
        return current == null ? 0 : current.number();
    }

    public ProductionLedger ledger() {
        return ledger;
    }

    /** Versions that the database has lost may have told of any of these. */
    public Set<String> knownOrders() {
        return facts.orderIds();
    }

    /** When {@link #catchUp} is due even with no new fact. */
    public Instant nextMoment() {
        return nextMoment;
    }

    /**
     * Answers the new facts and the time with a valid plan, at once, if they change anything.
     *
     * @param settled whether no improving solve is owed so far
     * @return whether they leave room to improve
     */
    public boolean catchUp(Instant time, boolean settled) {
        if (!newFacts && time.isBefore(nextMoment)) {
            return false;
        }
        newFacts = false;
        Situation situation = situationAt(time).orElse(null);
        PlanVersion last = current;
        if (situation == null) {
            nextMoment = Instant.MAX;
            return false;
        } else if (last != null && !restate && !overruled() && Impact.none(last, situation)) {
            // The ledger need not be stored: the same facts and plan give the same again.
            news.clear();
            nextMoment = ClockEvents.next(
                    last, situation.ledger(), situation.problem().now());
            return false;
        }
        boolean newDay = last != null
                && !last.problem()
                        .days()
                        .dateOf(1)
                        .equals(situation.problem().days().dateOf(1));
        Optional<Impact.Answer> carried = last != null && !newDay && onlyConfirms(last, situation)
                ? Impact.carriedOver(situation)
                : Optional.empty();
        Impact.Answer answer = carried.orElseGet(() -> last == null
                ? new Impact.Answer(Impact.afresh(solver, situation))
                : Impact.answer(solver, situation, situation.open()));
        Cause cause;
        if (restate || last == null) {
            cause = restate ? Cause.REPUBLICATION : Cause.FIRST_PLAN;
        } else if (!answer.breaches().isEmpty() || situation.lostWork()) {
            cause = Cause.REPAIR;
        } else {
            cause = newDay ? Cause.NEW_DAY : news.isEmpty() ? Cause.TIME : Cause.REALLOCATION;
        }
        publish(cause, situation, answer, settled && carried.isPresent());
        if (cause == Cause.REPAIR && last != null) {
            brokenAt = firstChanged(
                            last, answer.solution().plan(), situation.problem().now())
                    .orElse(brokenAt);
        }
        lastAnswer = carried.isPresent() ? lastAnswer : version();
        return carried.isEmpty();
    }

    /** An edit always gets a version, since the next edit is refused until it has one. */
    private boolean overruled() {
        return news.stream().anyMatch(key -> key.kind().isOverride());
    }

    private static Optional<Sequence> firstChanged(PlanVersion last, Plan next, Instant now) {
        Set<Sequence> kept =
                next.sequences().stream().map(sequence -> sequence.withId("")).collect(Collectors.toSet());
        return last.plan().sequences().stream()
                .filter(sequence -> sequence.end().isAfter(now) && !kept.contains(sequence.withId("")))
                .min(Comparator.comparing(Sequence::start));
    }

    /** Whether the news, if any, is only of sequences that run or ended just as they were planned. */
    private boolean onlyConfirms(PlanVersion last, Situation situation) {
        Set<Sequence> planned = Set.copyOf(last.plan().sequences());
        Set<String> asPlanned = situation.ledger().casts().stream()
                .filter(cast -> planned.contains(cast.sequence())
                        && (cast.runs() || cast.sequence().end().equals(cast.endedAt())))
                .map(Cast::id)
                .collect(Collectors.toSet());
        return news.stream().allMatch(key -> key.kind() == FactKind.PRODUCTION && asPlanned.contains(key.id()));
    }

    /** Empty if there is no plan to improve. It must follow a {@link #catchUp} at the same time. */
    public Optional<Task> begin(Instant time) {
        Situation situation = current == null ? null : situationAt(time).orElse(null);
        if (situation == null) {
            return Optional.empty();
        }
        Solution start = Impact.standing(solver, situation, requireNonNull(current));
        if (ledger.load().goesOn()) {
            Solution afresh = Impact.afresh(solver, situation);
            if (afresh.cost().total() < START_AFRESH_BELOW * start.cost().total()) {
                publish(Cause.IMPROVEMENT, situation, new Impact.Answer(afresh), false);
                return Optional.of(new Task(version(), situationAt(time).orElseThrow(), afresh, null));
            }
        }
        Task task = new Task(version(), situation, start, brokenAt);
        brokenAt = null;
        return Optional.of(task);
    }

    /** Whether newer facts have been answered since a solve began. */
    public boolean overtook(Task task) {
        return lastAnswer > task.from;
    }

    /**
     * Holds a solve's result against the facts and the time as they are now, and publishes it if it is worth its changes.
     * It must follow a {@link #catchUp} at the same time.
     *
     * @param cutShort whether the solve was stopped, so that it cannot end a first load
     * @param settled whether no other improving solve is owed
     */
    public void conclude(Task task, Solution found, boolean cutShort, Instant time, boolean settled) {
        Situation situation = situationAt(time).orElseThrow();
        Problem problem = situation.problem();
        Solution kept = Impact.standing(solver, situation, requireNonNull(current));
        boolean sameProblem = problem.equals(task.problem());
        // Fitting a result to newer facts takes a repair, which one that was stopped before it found anything is not
        // worth.
        boolean fruitless =
                cutShort && found.cost().total() >= task.start.cost().total();
        Solution held = sameProblem ? found : fruitless ? kept : held(task, found, situation);
        double gain = kept.cost().total()
                - held.cost().total()
                - situation.stability().price(problem, held.plan().sequences());
        double threshold = ledger.load().goesOn()
                ? 0
                : problem.plant().replanning().minGainShare() * kept.cost().total();

        InitialLoad load = cutShort
                ? situation.ledger().load()
                : situation
                        .ledger()
                        .load()
                        .solved(task.problem().orders().size(), problem.orders().size());
        Situation after = situation.withLedger(situation.ledger().withLoad(load));
        Solution proven = sameProblem ? kept.withLowerBound(found.lowerBound()) : kept;
        if (gain > threshold + kept.cost().slack()) {
            // A result that was fitted to newer facts has been allocated near to the last plan already.
            publish(Cause.IMPROVEMENT, after, new Impact.Answer(held, List.of(), !sameProblem), settled);
        } else if ((proven.optimal() && !kept.optimal()) || !load.equals(ledger.load())) {
            // A proof, or the end of the first load, is news but no reason to move a sequence.
            publish(Cause.IMPROVEMENT, after, new Impact.Answer(proven), settled);
        }
    }

    /** Publishes a solve's result whatever it gains, as a planner with no memory would. */
    public void impose(Task task, Solution found, Instant time) {
        Situation situation = situationAt(time).orElseThrow();
        publish(Cause.IMPROVEMENT, situation, new Impact.Answer(held(task, found, situation)), true);
    }

    /** The result less what has been fixed or cast since, repaired if need be. */
    private Solution held(Task task, Solution found, Situation situation) {
        Set<String> stillOpen = situation.open().stream().map(Sequence::id).collect(Collectors.toSet());
        List<Sequence> movable =
                SequenceIds.named(found.plan(), task.situation, SequenceIds.NO_VERSION).sequences().stream()
                        .filter(sequence -> !situation.states().containsKey(sequence.id())
                                && !task.situation.states().containsKey(sequence.id())
                                && (stillOpen.contains(sequence.id())
                                        || !situation.taken().contains(sequence.id())))
                        .toList();
        return Impact.answer(solver, situation, movable).solution();
    }

    private void publish(Cause cause, Situation situation, Impact.Answer answer, boolean settled) {
        Draft draft = new Draft(highestVersion + 1, cause, List.copyOf(news), situation, answer, current, solver);
        sink.publish(draft, settled);
        current = draft.version();
        highestVersion = draft.version().number();
        ledger = situation.ledger();
        restate = false;
        news.clear();
        facts.forget(ledger.past().until());
        nextMoment =
                ClockEvents.next(draft.version(), ledger, situation.problem().now());
    }

    private Optional<Situation> situationAt(Instant time) {
        Snapshot snapshot = Snapshot.of(facts, ledger, current, time, requireReports);
        waiting = snapshot.waiting().size();
        return snapshot.situation();
    }
}
