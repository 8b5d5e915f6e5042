package io.tundish.solver.search;

import io.tundish.solver.basis.Part;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Stream;

/** The kinds of move, and how often each is tried. */
final class Moves {
    /** A move and its share of the tries. */
    private record Kind(Part part, int usually, int withFixedLots, Move move) {}

    private final Schedule schedule;
    private final Dice dice;
    private final Move addLot;
    private final Move[] wheel;

    Moves(Schedule schedule, Placer placer, Dice dice, Set<Part> without) {
        this.schedule = schedule;
        this.dice = dice;
        addLot = new AddLot(schedule, placer, dice);
        wheel = Stream.of(
                        new Kind(Part.RESIZE, 6, 0, new Resize(schedule, placer, dice)),
                        new Kind(Part.RELOCATE, 10, 8, new Relocate(schedule, placer, dice)),
                        new Kind(Part.SWAP, 20, 35, new Swap(schedule, placer, dice, false)),
                        new Kind(Part.SWAP_RUNS, 5, 18, new Swap(schedule, placer, dice, true)),
                        new Kind(Part.ROTATE, 3, 30, new Rotate(schedule, placer, dice)),
                        new Kind(Part.SLIDE, 1, 3, new Slide(schedule, placer, dice)),
                        new Kind(Part.SHIFT, 5, 3, new Shift(schedule, placer, dice)),
                        new Kind(Part.CARRY, 45, 0, new Carry(schedule, placer, dice)),
                        new Kind(Part.ADD_LOT, 2, 2, addLot),
                        new Kind(Part.REPATTERN, 10, 5, new Repattern(schedule, placer, dice)))
                .filter(kind -> !without.contains(kind.part()))
                .flatMap(
                        kind -> Collections.nCopies(
                                schedule.shop.hasFixedLots() ? kind.withFixedLots() : kind.usually(), kind.move())
                                .stream())
                .toArray(Move[]::new);
    }

    /** Makes a random edit; false if it came to nothing. Some pattern must be ordered. */
    boolean propose() {
        return schedule.roster.count() == 0
                ? addLot.propose(schedule.lines.head(0))
                : wheel[dice.below(wheel.length)].propose(schedule.roster.any(dice));
    }
}
