package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PackedHeats;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.PatternChains;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.MovableLots;
import io.tundish.solver.search.schedule.Schedule;
import io.tundish.solver.search.schedule.ScheduleEdit;
import org.jspecify.annotations.Nullable;

/** A kind of change to a schedule. It makes the edit; the annealer prices it, and keeps it or rolls it back. */
abstract class Move {
    final Schedule schedule;
    final ScheduleEdit edit;
    final SearchData data;
    final MovableLots movable;
    final PatternChains chains;
    final LotPlacer placer;
    final FastRandom random;

    Move(Schedule schedule, LotPlacer placer, FastRandom random) {
        this.schedule = schedule;
        this.edit = schedule.edit;
        this.data = schedule.data;
        this.movable = schedule.movable;
        this.chains = schedule.chains;
        this.placer = placer;
        this.random = random;
    }

    /** Makes a random edit around a lot; false if it came to nothing. */
    abstract boolean propose(Lot lot);

    /** A lot of a pattern near a minute that this edit has not touched, or null. */
    final @Nullable Lot near(int pattern, int minute) {
        int count = movable.countOf(pattern);
        int step = random.step();
        int rank = movable.rankAt(pattern, minute) + (step > 0 ? step - 1 : step);
        if (rank >= 0 && rank < count && edit.isTouched(movable.of(pattern, rank))) {
            rank += Integer.signum(step);
        }
        return rank >= 0 && rank < count && !edit.isTouched(movable.of(pattern, rank))
                ? movable.of(pattern, rank)
                : null;
    }

    /** A lot on any caster that is cast on a day; a fixed one if there is none. */
    final Lot onDay(int day) {
        int caster = random.below(data.casters);
        int within = Math.max(1, Math.min(data.days, day));
        Lot first = schedule.lines.indexedBefore(caster, within).next;
        int count = 0;
        for (Lot lot = first; lot.castDay == within; lot = lot.next) {
            count++;
        }
        Lot picked = first;
        for (int skip = random.below(count); skip > 0; skip--) {
            picked = picked.next;
        }
        return picked;
    }

    /** The same day half of the time, and otherwise one near it. */
    final int nearDay(int day) {
        return random.coin() ? day : day + random.step();
    }

    /** A pattern that can share a sequence with this one, or -1. */
    final int partnerOf(int pattern) {
        int[] partners = data.patternIndex.partners[pattern];
        return partners.length == 0 ? -1 : partners[random.below(partners.length)];
    }

    /** By chance, turns a lifted lot round. */
    final void maybeReverse(Lot lot) {
        if (lot.chain.size > 1 && random.chance(0.3)) {
            PatternChain reversed = chains.reversed(lot.chain);
            if (reversed.size > 0) {
                edit.reshape(lot, reversed, PackedHeats.reversed(lot.heats, reversed.size));
            }
        }
    }
}
