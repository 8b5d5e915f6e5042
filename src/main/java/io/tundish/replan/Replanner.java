package io.tundish.replan;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.Fact;
import io.tundish.facts.PlantFacts;
import io.tundish.model.Breach;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.published.PlanVersion;
import io.tundish.published.StoredPlan;
import io.tundish.published.StoredState;
import io.tundish.replan.ledger.InitialLoad;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.snapshot.ClockEvents;
import io.tundish.replan.snapshot.Situation;
import io.tundish.replan.snapshot.Snapshot;
import io.tundish.replan.version.Cause;
import io.tundish.replan.version.Draft;
import io.tundish.solver.Engine;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One plant's plan, following its facts and the time. It has no clock, thread or database of its own: the service and
 * the simulation both drive it, a call at a time.
 */
public final class Replanner {

    /** In an initial load, a plan built afresh replaces one that costs this much more without waiting for a solve. */
    private static final double START_AFRESH_BELOW = 0.8;

    /** Where versions go. If it throws, the replanner must be dropped. */
    public interface VersionSink {
        /** {@code settled} says that no improving solve is owed after this version. */
        void publish(Draft draft, boolean settled);
    }

    private final PlantFacts facts = new PlantFacts();
    private final Set<Fact.Key> news = new TreeSet<>();
    private final VersionSink sink;
    private final QuickPlanner planner;
    private final boolean requireReports;
    private ProductionLedger ledger = ProductionLedger.EMPTY;
    private @Nullable PlanVersion current;

    private @Nullable ProvenBound proven;
    private double publishedGap = 1;
    private long highestVersion;
    private long lastAnswer;
    private int waiting;
    private int warnings;
    private boolean restate;
    private boolean newFacts;
    private boolean solvedToTheOptimum;
    private LocalDate solvedInFullOn = LocalDate.MIN;
    private LocalDate solvedIdlyOn = LocalDate.MIN;
    private Instant nextMoment = Instant.MIN;

    /** For a plant that has no plan yet. */
    public Replanner(VersionSink sink, boolean requireReports) {
        this(sink, requireReports, FallbackSolver.failingLoudly(Engine.forOnePlant()));
    }

    public Replanner(VersionSink sink, boolean requireReports, FallbackSolver solver) {
        this.planner = new QuickPlanner(solver);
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

    /** How many facts are probably not what their sender meant. */
    public int warnings() {
        return warnings;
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
        // Without a plant there are no moments, but a long wait for it is a warning.
        nextMoment = warnings > 0 ? Instant.MAX : time.plus(Duration.ofMinutes(1));
        return situationAt(time).map(situation -> answer(situation, settled)).orElse(false);
    }

    /** The steps that follow the snapshot, in the order of "From event to plan" in the architecture page. */
    private boolean answer(Situation situation, boolean settled) {
        Impact impact = Impact.of(situation, current, news, restate || overruled());
        if (impact.kind() == Impact.Kind.NONE) {
            rest(situation);
            return false;
        }
        Plan schedule = planner.repair(impact);
        Solution plan = planner.allocate(impact, schedule);
        Draft draft = draft(plan, causeOf(impact, schedule), impact.breaches(), situation);
        boolean improvable =
                impact.kind() == Impact.Kind.HEATS ? !impact.isKeptBy(schedule) : impact.kind() != Impact.Kind.STATES;
        commit(draft, settled && !improvable);
        lastAnswer = improvable ? version() : lastAnswer;
        return improvable;
    }

    /** An edit always gets a version, since the next edit is refused until it has one. */
    private boolean overruled() {
        return news.stream().anyMatch(key -> key.kind().isOverride());
    }

    private Cause causeOf(Impact impact, Plan schedule) {
        return restate ? Cause.REPUBLICATION : impact.cause(current, !news.isEmpty(), schedule);
    }

    /** Empty if there is no plan to improve. It must follow a {@link #catchUp} at the same time. */
    public Optional<Improvement> beginImprovement(Instant time) {
        Situation situation = current == null ? null : situationAt(time).orElse(null);
        if (situation == null) {
            return Optional.empty();
        }
        Solution start = standing(situation);
        if (ledger.load().goesOn()) {
            Solution afresh = planner.plan(Impact.fromScratch(situation));
            if (afresh.cost().total() < START_AFRESH_BELOW * start.cost().total()) {
                commitImprovement(planner.nearTheLastAllocation(afresh, situation), situation, false);
                return Optional.of(new Improvement(
                        Improvement.Kind.FULL, version(), situationAt(time).orElseThrow(), afresh));
            }
        }
        boolean local =
                !ledger.load().goesOn() && situation.problem().days().dateOf(1).equals(solvedInFullOn);
        return Optional.of(
                new Improvement(local ? Improvement.Kind.LOCAL : Improvement.Kind.FULL, version(), situation, start));
    }

    /** The long solve that follows each day's full one; empty if none is due. It must follow a {@link #catchUp} at the same time. */
    public Optional<Improvement> beginIdleImprovement(Instant time) {
        if (solvedIdlyOn.equals(solvedInFullOn) || ledger.load().goesOn()) {
            return Optional.empty();
        }
        solvedIdlyOn = solvedInFullOn;
        return situationAt(time)
                .filter(any -> !solvedToTheOptimum)
                .map(situation -> new Improvement(Improvement.Kind.IDLE, version(), situation, standing(situation)));
    }

    /** Whether newer facts have been answered since a solve began. */
    public boolean overtook(Improvement improvement) {
        return lastAnswer > improvement.fromVersion();
    }

    /**
     * Holds a solve's result against the facts and the time as they are now, and publishes it if it is worth its changes.
     * It must follow a {@link #catchUp} at the same time.
     *
     * @param cutShort whether the solve was stopped, so that it cannot end an initial load
     * @param settled whether no other improving solve is owed
     */
    public void endImprovement(
            Improvement improvement, Solution found, boolean cutShort, Instant time, boolean settled) {
        Situation situation = situationAt(time).orElseThrow();
        if (found.lowerBound() > provenIn(improvement.problem())) {
            proven = new ProvenBound(improvement.problem(), found.lowerBound());
        }
        Solution standing = standing(situation);
        boolean sameProblem = situation.problem().equals(improvement.problem());
        // Fitting a result to newer facts takes a repair. A solve that was stopped before it found anything gets none.
        boolean fruitless =
                cutShort && found.cost().total() >= improvement.start().cost().total();
        Solution next =
                sameProblem ? found : fruitless ? standing : planner.plan(improvement.impactOn(found, situation));
        boolean local = improvement.kind() == Improvement.Kind.LOCAL;
        if (local && sameProblem) {
            next = improvement.isKeptBy(found) ? standing : planner.keepingDates(found, situation);
        } else if (improvement.kind() == Improvement.Kind.FULL && !cutShort) {
            solvedInFullOn = improvement.problem().days().dateOf(1);
            solvedToTheOptimum = found.optimal();
        }
        InitialLoad before = situation.ledger().load();
        InitialLoad load = cutShort
                ? before
                : before.solved(
                        improvement.problem().orders().size(),
                        situation.problem().orders().size());
        Situation after = situation.withLedger(situation.ledger().withLoad(load));
        if (improvement.isWorthItsChanges(
                next, standing, situation, ledger.load().goesOn())) {
            // A result that was fitted to newer facts is near to the last allocation already.
            commitImprovement(
                    sameProblem && !local ? planner.nearTheLastAllocation(next, after) : next, after, settled);
        } else if (isNews(standing.gap()) || !load.equals(ledger.load())) {
            // A proof, or the end of the initial load, is news but no reason to move a sequence.
            commitImprovement(planner.nearTheLastAllocation(standing, after), after, settled);
        }
    }

    private boolean isNews(double gap) {
        return (gap == 0 && publishedGap > 0) || (Solution.isTelling(gap) && !Solution.isTelling(publishedGap));
    }

    /** Publishes a solve's result whatever it gains, as a planner with no memory would. */
    public void impose(Improvement improvement, Solution found, Instant time) {
        Situation situation = situationAt(time).orElseThrow();
        Solution next = planner.plan(improvement.impactOn(found, situation));
        commitImprovement(planner.nearTheLastAllocation(next, situation), situation, true);
    }

    private Solution standing(Situation situation) {
        return bounded(planner.plan(Impact.standing(situation, requireNonNull(current))), situation);
    }

    private double provenIn(Problem problem) {
        return proven == null ? 0 : proven.in(problem);
    }

    private Solution bounded(Solution plan, Situation situation) {
        return plan.withLowerBound(provenIn(situation.problem()));
    }

    private void commitImprovement(Solution plan, Situation situation, boolean settled) {
        commit(draft(plan, Cause.IMPROVEMENT, List.of(), situation), settled);
    }

    private Draft draft(Solution plan, Cause cause, List<Breach> breaches, Situation situation) {
        return Draft.of(
                highestVersion + 1,
                bounded(plan, situation),
                new Draft.Reason(cause, List.copyOf(news), breaches),
                situation,
                current);
    }

    private void commit(Draft draft, boolean settled) {
        sink.publish(draft, settled);
        current = draft.version();
        publishedGap = draft.solution().gap();
        highestVersion = draft.version().number();
        ledger = draft.ledger();
        restate = false;
        facts.forget(ledger.past().until());
        rest(draft.situation());
        if (!draft.last()
                .map(PlanVersion::conflicts)
                .orElse(List.of())
                .equals(draft.version().conflicts())) {
            // A break is a warning too, from the version that announces it.
            snapshotAt(draft.situation().problem().now());
        }
    }

    /** Waits for new facts or the next moment. With no new version the ledger is not stored: the same facts give it again. */
    private void rest(Situation situation) {
        news.clear();
        nextMoment = ClockEvents.next(requireNonNull(current), situation);
        facts.forgetHeatReports(situation.problem().now());
    }

    private Optional<Situation> situationAt(Instant time) {
        return snapshotAt(time).situation().map(planner::release);
    }

    private Snapshot snapshotAt(Instant time) {
        Snapshot snapshot = Snapshot.of(facts, ledger, current, time, requireReports);
        waiting = snapshot.waiting().size();
        warnings = snapshot.warnings().size();
        return snapshot;
    }
}
