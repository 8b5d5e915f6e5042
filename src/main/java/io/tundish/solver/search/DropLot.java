package io.tundish.solver.search;

/** Takes a lot out. */
final class DropLot extends Move {
    DropLot(Schedule schedule, Placer placer, Dice dice) {
        super(schedule, placer, dice);
    }

    @Override
    boolean propose(Lot lot) {
        edit.lift(lot);
        return true;
    }
}
