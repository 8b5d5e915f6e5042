package io.tundish.solver.search;

/** Gives a segment more or fewer heats, or passes heats between the segments of a lot. */
final class Resize extends Move {
    Resize(Schedule schedule, Placer placer, Dice dice) {
        super(schedule, placer, dice);
    }

    @Override
    boolean propose(Lot lot) {
        int size = lot.chain.size;
        int segment = dice.below(size);
        int more = Math.max(dice.step(), -lot.heatsOf(segment));
        if (size > 1 && (more > lot.room() || dice.chance(0.3))) {
            int other = (segment + 1 + dice.below(size - 1)) % size;
            int passed = Math.min(Math.abs(more), lot.heatsOf(other));
            return edit.addHeats(lot, segment, passed) && edit.addHeats(lot, other, -passed);
        }
        return more <= lot.room() && edit.addHeats(lot, segment, more);
    }
}
