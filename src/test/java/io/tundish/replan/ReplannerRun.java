package io.tundish.replan;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Order;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.model.Stock;
import io.tundish.model.Tonnes;
import io.tundish.published.SequenceState;
import io.tundish.published.StoredState;
import io.tundish.replan.version.Draft;
import io.tundish.replan.version.Publication;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import io.tundish.solver.StopSignal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Drives a replanner through facts and time, and keeps what it would store and send. */
final class ReplannerRun {

    final SampleFacts facts = new SampleFacts();
    final List<Draft> drafts = new ArrayList<>();
    Replanner replanner = new Replanner((draft, settled) -> drafts.add(draft), false);

    /** Lets the facts so far be answered and improved on, which ends the initial load. */
    ReplannerRun settled() {
        answer();
        Improvement task = replanner.beginImprovement(facts.time).orElseThrow();
        replanner.endImprovement(task, solve(task), false, facts.time, true);
        return this;
    }

    /** Gives the plan exactly these sequences. */
    ReplannerRun planned(Sequence... sequences) {
        Arrays.stream(sequences).forEach(sequence -> facts.report("pinned", sequence));
        settled();
        Arrays.stream(sequences).forEach(sequence -> facts.report("unpinned", sequence));
        answer();
        assertThat(sequences()).containsExactlyInAnyOrder(sequences);
        return this;
    }

    static Solution solve(Improvement task) {
        SolveOptions options =
                SolveOptions.within(Duration.ofHours(1)).withThreads(1).withWork(Duration.ofMillis(100));
        return Solver.solve(task.problem(), task.options(options), new StopSignal(), better -> {});
    }

    /** Whether there is room to improve. */
    boolean answer() {
        replanner.receive(facts.news());
        return replanner.catchUp(facts.time, true);
    }

    /** Lets time pass, with a step at each moment that the replanner asks for. */
    ReplannerRun until(double hours) {
        answer();
        while (replanner.nextMoment().isBefore(SampleFacts.hour(hours))) {
            facts.time = replanner.nextMoment();
            answer();
        }
        return jumpTo(hours);
    }

    ReplannerRun jumpTo(double hours) {
        facts.time = SampleFacts.hour(hours);
        answer();
        return this;
    }

    /** Goes on with a new replanner that knows only what was stored. */
    ReplannerRun restarted() {
        replanner = new Replanner((draft, settled) -> drafts.add(draft), false);
        replanner.resume(state(), 0, false);
        replanner.restore(facts.all());
        return this;
    }

    StoredState state() {
        return new StoredState(publication().stored(), last().ledger().json());
    }

    Publication publication() {
        return Publication.of(last(), 1, facts.time, Set.of());
    }

    Draft last() {
        return drafts.get(drafts.size() - 1);
    }

    Problem problem() {
        return last().version().problem();
    }

    List<Sequence> sequences() {
        return last().version().plan().sequences();
    }

    SequenceState stateOf(Sequence sequence) {
        assertThat(sequences()).contains(sequence);
        return last().version().stateOf(sequence);
    }

    /** The open tonnes of each order. */
    Map<String, Long> open() {
        return problem().orders().stream().collect(Collectors.toMap(Order::id, order -> order.kg() / Tonnes.KG));
    }

    long stock() {
        return problem().stock().stream().mapToLong(Stock::kg).sum() / Tonnes.KG;
    }

    List<String> reasons() {
        return last().forced().stream()
                .map(remark -> remark.sequence() + ": " + remark.reason())
                .toList();
    }
}
