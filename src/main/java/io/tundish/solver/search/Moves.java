package io.tundish.solver.search;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The kinds of move, and how often each is tried. */
final class Moves {
    private static final int RESIZE = 8;
    private static final int RELOCATE = 10;
    private static final int SWAP = 15;
    private static final int SWAP_RUNS = 3;
    private static final int SHIFT = 5;
    private static final int CARRY = 50;
    private static final int ADD_LOT = 2;
    private static final int REPATTERN = 7;

    private final Schedule schedule;
    private final Dice dice;
    private final Move addLot;
    private final Move[] wheel;

    Moves(Schedule schedule, Placer placer, Dice dice) {
        this.schedule = schedule;
        this.dice = dice;
        addLot = new AddLot(schedule, placer, dice);
        wheel = Stream.of(
                        times(RESIZE, new Resize(schedule, placer, dice)),
                        times(RELOCATE, new Relocate(schedule, placer, dice)),
                        times(SWAP, new Swap(schedule, placer, dice, false)),
                        times(SWAP_RUNS, new Swap(schedule, placer, dice, true)),
                        times(SHIFT, new Shift(schedule, placer, dice)),
                        times(CARRY, new Carry(schedule, placer, dice)),
                        times(ADD_LOT, addLot),
                        times(REPATTERN, new Repattern(schedule, placer, dice)))
                .flatMap(List::stream)
                .toArray(Move[]::new);
    }

    private static List<Move> times(int count, Move move) {
        return Collections.nCopies(count, move);
    }

    /** Makes a random edit; false if it came to nothing. Some pattern must be ordered. */
    boolean propose() {
        return schedule.roster.count() == 0
                ? addLot.propose(schedule.lines.head(0))
                : wheel[dice.below(wheel.length)].propose(schedule.roster.any(dice));
    }
}
