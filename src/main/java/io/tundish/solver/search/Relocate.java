package io.tundish.solver.search;

/** Moves a lot to the best place on its own day or on one near it. */
final class Relocate extends Move {
    Relocate(Schedule schedule, Placer placer, Dice dice) {
        super(schedule, placer, dice);
    }

    @Override
    boolean propose(Lot lot) {
        int day = nearDay(lot.castDay);
        edit.lift(lot);
        maybeReverse(lot);
        return placer.launch(lot, day);
    }
}
