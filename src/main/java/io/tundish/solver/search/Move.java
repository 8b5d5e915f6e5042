package io.tundish.solver.search;

import org.jspecify.annotations.Nullable;

/** A kind of change to a schedule. It makes the edit; the annealer prices it, and keeps it or rolls it back. */
abstract class Move {
    final Schedule schedule;
    final Edit edit;
    final Shop shop;
    final Roster roster;
    final Chains chains;
    final Placer placer;
    final Dice dice;

    Move(Schedule schedule, Placer placer, Dice dice) {
        this.schedule = schedule;
        this.edit = schedule.edit;
        this.shop = schedule.shop;
        this.roster = schedule.roster;
        this.chains = schedule.chains;
        this.placer = placer;
        this.dice = dice;
    }

    /** Makes a random edit around a lot; false if it came to nothing. */
    abstract boolean propose(Lot lot);

    /** A lot of a pattern near a minute that this edit has not touched, or null. */
    final @Nullable Lot near(int pattern, int minute) {
        int count = roster.countOf(pattern);
        int step = dice.step();
        int rank = roster.rankAt(pattern, minute) + (step > 0 ? step - 1 : step);
        if (rank >= 0 && rank < count && edit.isTouched(roster.of(pattern, rank))) {
            rank += Integer.signum(step);
        }
        return rank >= 0 && rank < count && !edit.isTouched(roster.of(pattern, rank)) ? roster.of(pattern, rank) : null;
    }

    /** A lot on any caster that is cast on a day; a fixed one if there is none. */
    final Lot onDay(int day) {
        int caster = dice.below(shop.casters);
        int within = Math.max(1, Math.min(shop.days, day));
        Lot first = schedule.lines.indexedBefore(caster, within).next;
        int count = 0;
        for (Lot lot = first; lot.castDay == within; lot = lot.next) {
            count++;
        }
        Lot picked = first;
        for (int skip = dice.below(count); skip > 0; skip--) {
            picked = picked.next;
        }
        return picked;
    }

    /** The same day half of the time, and otherwise one near it. */
    final int nearDay(int day) {
        return dice.coin() ? day : day + dice.step();
    }

    /** A pattern that can share a sequence with this one, or -1. */
    final int partnerOf(int pattern) {
        int[] partners = shop.listing.partners[pattern];
        return partners.length == 0 ? -1 : partners[dice.below(partners.length)];
    }

    /** By chance, turns a lifted lot round. */
    final void maybeReverse(Lot lot) {
        if (lot.chain.size > 1 && dice.chance(0.3)) {
            Chain reversed = chains.reversed(lot.chain);
            if (reversed.size > 0) {
                edit.reshape(lot, reversed, Heats.reversed(lot.heats, reversed.size));
            }
        }
    }
}
