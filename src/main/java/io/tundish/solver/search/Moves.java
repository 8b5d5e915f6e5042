package io.tundish.solver.search;

import io.tundish.solver.basis.Part;
import io.tundish.solver.flow.OrderFlow;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Stream;

/** The kinds of move, and how often each is tried. */
final class Moves {
    /** A move and its share of the tries. */
    private record Kind(Part part, int share, Move move) {}

    private final Schedule schedule;
    private final Dice dice;
    private final Move addLot;
    private final Move[] wheel;

    Moves(Schedule schedule, Placer placer, Dice dice, Set<Part> without) {
        this.schedule = schedule;
        this.dice = dice;
        Stream<Kind> kinds;
        if (schedule.output instanceof FlowCost cost) {
            addLot = new ServeOrder(schedule, cost.flow, placer, dice);
            kinds = forAnySteel(cost.flow, placer);
        } else {
            addLot = new AddLot(schedule, placer, dice);
            kinds = forListedPatterns(schedule.shop.hasFixedLots(), placer);
        }

        wheel = kinds.filter(kind -> !without.contains(kind.part()))
                .flatMap(kind -> Collections.nCopies(kind.share(), kind.move()).stream())
                .toArray(Move[]::new);
    }

    private Stream<Kind> forListedPatterns(boolean fixedLots, Placer placer) {
        return Stream.of(
                new Kind(Part.RESIZE, fixedLots ? 0 : 6, new Resize(schedule, placer, dice)),
                new Kind(Part.RELOCATE, fixedLots ? 8 : 10, new Relocate(schedule, placer, dice)),
                new Kind(Part.SWAP, fixedLots ? 35 : 20, new Swap(schedule, placer, dice, false)),
                new Kind(Part.SWAP_RUNS, fixedLots ? 18 : 5, new Swap(schedule, placer, dice, true)),
                new Kind(Part.ROTATE, fixedLots ? 30 : 3, new Rotate(schedule, placer, dice)),
                new Kind(Part.SLIDE, fixedLots ? 3 : 1, new Slide(schedule, placer, dice)),
                new Kind(Part.SHIFT, fixedLots ? 3 : 5, new Shift(schedule, placer, dice)),
                new Kind(Part.CARRY, fixedLots ? 0 : 45, new Carry(schedule, placer, dice)),
                new Kind(Part.ADD_LOT, 2, addLot),
                new Kind(Part.REPATTERN, fixedLots ? 5 : 10, new Repattern(schedule, placer, dice)));
    }

    private Stream<Kind> forAnySteel(OrderFlow flow, Placer placer) {
        return Stream.of(
                new Kind(Part.RESIZE, 10, new Resize(schedule, placer, dice)),
                new Kind(Part.RELOCATE, 10, new Relocate(schedule, placer, dice)),
                new Kind(Part.SWAP, 6, new Swap(schedule, placer, dice, false)),
                new Kind(Part.SHIFT, 4, new Shift(schedule, placer, dice)),
                new Kind(Part.CARRY, 25, new PassHeats(schedule, flow, placer, dice)),
                new Kind(Part.RECUT, 8, new Recut(schedule, flow, placer, dice)),
                new Kind(Part.ADD_LOT, 20, addLot),
                new Kind(Part.ADD_LOT, 1, new DropLot(schedule, placer, dice)),
                new Kind(Part.CHANGE_WIDTH, 12, new ChangeWidth(schedule, flow, placer, dice)),
                new Kind(Part.CHANGE_GRADE, 8, new ChangeGrade(schedule, flow, placer, dice)));
    }

    /** Makes a random edit; false if it came to nothing. Some pattern must be ordered. */
    boolean propose() {
        return schedule.roster.count() == 0
                ? addLot.propose(schedule.lines.head(0))
                : wheel[dice.below(wheel.length)].propose(schedule.roster.any(dice));
    }
}
