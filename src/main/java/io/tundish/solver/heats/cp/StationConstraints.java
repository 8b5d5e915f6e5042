package io.tundish.solver.heats.cp;

import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntervalVar;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.heats.Visit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A station holds one heat at a time, and none while it is blocked. */
final class StationConstraints {
    /** A stay, and the minutes for which its station stays taken after it. */
    private record Use(Stay stay, int setup) {}

    private final ModelDraft draft;
    private final List<Use> uses = new ArrayList<>();
    private final List<Visit> taken = new ArrayList<>();

    StationConstraints(ModelDraft draft) {
        this.draft = draft;
        IntStream.range(0, draft.problem.stations().count())
                .forEach(station -> taken.addAll(draft.problem.stations().blocked(station)));
    }

    void add(Stay stay, int setup) {
        uses.add(new Use(stay, setup));
    }

    void addFixed(Visit visit) {
        taken.add(visit);
    }

    void post() {
        Set<Set<Integer>> groups = new LinkedHashSet<>();
        for (Use use : uses) {
            poolsOf(use).forEach(pool -> groups.add(Set.of(pool)));
            groups.add(poolsOf(use));
        }
        groups.forEach(this::withinCapacity);
    }

    private static Set<Integer> poolsOf(Use use) {
        return use.stay().at().options.stream().map(StationTime::station).collect(Collectors.toSet());
    }

    /**
     * For one pool this is the rule itself. For the pools of a stage together it is redundant, but it sees a crowded stage
     * before any station is chosen.
     */
    private void withinCapacity(Set<Integer> pools) {
        List<IntervalVar> intervals = new ArrayList<>();
        int first = Integer.MAX_VALUE;
        int last = Integer.MIN_VALUE;
        for (Use use : uses) {
            Set<Integer> own = poolsOf(use);
            if (pools.size() == 1 ? own.containsAll(pools) : pools.containsAll(own)) {
                intervals.add(pools.size() == 1 ? atPool(use, pools.iterator().next()) : atAny(use));
                first = Math.min(first, use.stay().earliest());
                last = Math.max(last, use.stay().latestEnd() + use.setup());
            }
        }
        for (Visit visit : taken) {
            int start = Math.max(first, visit.start());
            int end = Math.min(last, visit.end());
            if (start < end && pools.contains(draft.pools.of(visit.station()))) {
                intervals.add(draft.model.newFixedInterval(start, end - start, ""));
            }
        }
        int capacity = pools.stream().mapToInt(draft.pools::size).sum();
        if (capacity == 1) {
            draft.model.addNoOverlap(intervals);
        } else {
            CumulativeConstraint stage = draft.model.addCumulative(capacity);
            intervals.forEach(interval -> stage.addDemand(interval, 1));
        }
    }

    private IntervalVar atPool(Use use, int pool) {
        StationChoice at = use.stay().at();
        int option = at.options.stream().map(StationTime::station).toList().indexOf(pool);
        return draft.model.newOptionalFixedSizeIntervalVar(
                use.stay().start(), at.options.get(option).minutes() + use.setup(), at.chosen.get(option), "");
    }

    private IntervalVar atAny(Use use) {
        Stay stay = use.stay();
        return draft.model.newOptionalFixedSizeIntervalVar(
                stay.start(), stay.at().range(StationTime::minutes).getMin() + use.setup(), stay.present(), "");
    }
}
