package io.tundish.solver.search.moves;

import io.tundish.solver.SearchPart;
import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.search.cost.FlowCost;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Stream;

/** The kinds of move, and how often each is tried. */
public final class MoveSelector {
    /** A move and its share of the tries. */
    private record Kind(SearchPart part, int share, Move move) {}

    private static final int DELAY_SHARE = 5;

    private final Schedule schedule;
    private final FastRandom random;
    private final Move addLot;
    private final Move[] wheel;

    public MoveSelector(Schedule schedule, LotPlacer placer, FastRandom random, Set<SearchPart> without) {
        this.schedule = schedule;
        this.random = random;
        Stream<Kind> kinds;
        if (schedule.output instanceof FlowCost cost) {
            addLot = new ServeOrder(schedule, cost.flow, placer, random);
            kinds = forAnySteel(cost.flow, placer);
        } else {
            addLot = new AddLot(schedule, placer, random);
            kinds = forListedPatterns(schedule.data.hasFixedLots(), placer);
        }

        Kind delay = new Kind(
                SearchPart.SHIFT,
                schedule.data.plant.meltShop() == null ? 0 : DELAY_SHARE,
                new Delay(schedule, placer, random));
        wheel = Stream.concat(kinds, Stream.of(delay))
                .filter(kind -> !without.contains(kind.part()))
                .flatMap(kind -> Collections.nCopies(kind.share(), kind.move()).stream())
                .toArray(Move[]::new);
    }

    private Stream<Kind> forListedPatterns(boolean fixedLots, LotPlacer placer) {
        return Stream.of(
                new Kind(SearchPart.RESIZE, fixedLots ? 0 : 6, new Resize(schedule, placer, random)),
                new Kind(SearchPart.RELOCATE, fixedLots ? 8 : 10, new Relocate(schedule, placer, random)),
                new Kind(SearchPart.SWAP, fixedLots ? 35 : 20, new Swap(schedule, placer, random, false)),
                new Kind(SearchPart.SWAP_RUNS, fixedLots ? 18 : 5, new Swap(schedule, placer, random, true)),
                new Kind(SearchPart.ROTATE, fixedLots ? 30 : 3, new Rotate(schedule, placer, random)),
                new Kind(SearchPart.SLIDE, fixedLots ? 3 : 1, new Slide(schedule, placer, random)),
                new Kind(SearchPart.SHIFT, fixedLots ? 3 : 5, new Shift(schedule, placer, random)),
                new Kind(SearchPart.CARRY, fixedLots ? 0 : 45, new MoveHeats(schedule, placer, random)),
                new Kind(SearchPart.ADD_LOT, 2, addLot),
                new Kind(SearchPart.REPATTERN, fixedLots ? 5 : 10, new ChangePattern(schedule, placer, random)));
    }

    private Stream<Kind> forAnySteel(OrderFlow flow, LotPlacer placer) {
        return Stream.of(
                new Kind(SearchPart.RESIZE, 10, new Resize(schedule, placer, random)),
                new Kind(SearchPart.RELOCATE, 10, new Relocate(schedule, placer, random)),
                new Kind(SearchPart.SWAP, 6, new Swap(schedule, placer, random, false)),
                new Kind(SearchPart.SHIFT, 4, new Shift(schedule, placer, random)),
                new Kind(SearchPart.CARRY, 25, new PassHeats(schedule, flow, placer, random)),
                new Kind(SearchPart.ADD_LOT, 20, addLot),
                new Kind(SearchPart.ADD_LOT, 1, new DropLot(schedule, placer, random)),
                new Kind(SearchPart.CHANGE_WIDTH, 12, new ChangeWidth(schedule, flow, placer, random)),
                new Kind(SearchPart.CHANGE_GRADE, 8, new ChangeGrade(schedule, flow, placer, random)));
    }

    /** Makes a random edit; false if it came to nothing. Some pattern must be ordered. */
    public boolean propose() {
        return schedule.movable.count() == 0
                ? addLot.propose(schedule.lines.head(0))
                : wheel[random.below(wheel.length)].propose(schedule.focus.lot(random));
    }
}
