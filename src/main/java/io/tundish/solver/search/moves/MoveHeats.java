package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PackedHeats;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/**
 * Takes heats out of a lot and carries them to another: one of the same pattern, one that takes them as a new segment,
 * or a new lot. What then no longer fits is carried on in turn. This splits, merges, re-pairs and drops lots.
 */
final class MoveHeats extends Move {
    private static final int MOST_STEPS = 4;
    // The chances of: taking a whole segment; carrying to a lot of the same pattern; else to a partner's lot rather
    // than
    // a new one; carrying back to the first lot; and finding a lot a new place when its patterns have changed.
    private static final double WHOLE = 0.4;
    private static final double SAME = 0.55;
    private static final double HOST = 0.7;
    private static final double BACK = 0.5;
    private static final double REPLACE = 0.2;

    private Lot origin;
    private int taken;

    MoveHeats(Schedule schedule, LotPlacer placer, FastRandom random) {
        super(schedule, placer, random);
        origin = schedule.lines.head(0);
    }

    @Override
    boolean propose(Lot lot) {
        origin = lot;
        int segment = random.below(lot.chain.size);
        int pattern = lot.chain.patterns[segment];
        taken = pattern;
        int held = lot.heatsOf(segment);
        int heats = random.chance(WHOLE) ? held : Math.min(held, Math.abs(random.step()));
        if (!edit.addHeats(lot, segment, -heats) || !carry(pattern, heats, lot.end, 1)) {
            return false;
        }
        if (lot.inLine && lot.totalHeats() < lot.chain.minHeats) {
            int rest = lot.chain.patterns[0];
            if (lot.chain.size == 1 && random.coin()) {
                edit.lift(lot);
                return carry(rest, lot.totalHeats(), lot.end, 2);
            }
            return fetch(lot, 0, lot.chain.minHeats - lot.totalHeats() + random.below(2));
        }
        return replaced(lot);
    }

    private boolean replaced(Lot lot) {
        if (lot.inLine && lot.chain != lot.before.chain && random.chance(REPLACE)) {
            edit.lift(lot);
            return placer.launch(lot, nearDay(lot.castDay));
        }
        return true;
    }

    private boolean carry(int pattern, int heats, int minute, int step) {
        if (step > MOST_STEPS) {
            return false;
        }
        if (step > 1
                && origin.inLine
                && origin.room() >= heats
                && pattern != taken
                && random.chance(BACK)
                && join(origin, pattern, heats)) {
            return true;
        }
        if (random.chance(SAME)) {
            Lot target = near(pattern, minute);
            if (target == null) {
                return true;
            }
            edit.addHeats(target, target.chain.segmentOf(pattern), heats);
            return spill(target, pattern, step);
        }
        int partner = partnerOf(pattern);
        Lot host = partner < 0 ? null : near(partner, minute);
        if (host != null && random.chance(HOST)) {
            if (host.chain.size < data.maxSegments || host.chain.segmentOf(pattern) >= 0) {
                return join(host, pattern, heats) && spill(host, pattern, step) && replaced(host);
            }
            int out = host.chain.patterns[0] == partner ? host.chain.size - 1 : 0;
            int outPattern = host.chain.patterns[out];
            int outHeats = host.heatsOf(out);
            return edit.addHeats(host, out, -outHeats)
                    && join(host, pattern, heats)
                    && spill(host, pattern, step)
                    && carry(outPattern, outHeats, host.end, step + 1)
                    && replaced(host);
        }
        if (host == null && step == 1 && !origin.inLine) {
            return false;
        }
        Lot made = edit.create(chains.single(pattern), heats);
        int day = nearDay(data.timeline.castDay(minute));
        if (host != null) {
            int from = host.chain.segmentOf(partner);
            int given = random.coin() ? host.heatsOf(from) : 1 + random.below(host.heatsOf(from));
            if (!join(made, partner, given) || !edit.addHeats(host, from, -given)) {
                return false;
            }
            day = random.coin() ? day : host.castDay;
        }
        int missing = made.chain.minHeats - made.totalHeats();
        return (missing <= 0 || fetch(made, random.below(made.chain.size), missing)) && placer.launch(made, day);
    }

    /** Adds heats to a lot's segment of the pattern, or as a new segment at its front or back. */
    private boolean join(Lot lot, int pattern, int heats) {
        int segment = lot.chain.segmentOf(pattern);
        if (segment >= 0) {
            return edit.addHeats(lot, segment, heats);
        }
        int at = random.below(lot.chain.size + 1);
        PatternChain chain = chains.with(lot.chain, at, pattern);
        if (chain.size == 0) {
            at = lot.chain.size - at;
            chain = chains.with(lot.chain, at, pattern);
        }
        if (chain.size == 0) {
            return false;
        }
        edit.reshape(lot, chain, PackedHeats.with(lot.heats, at, heats));
        return true;
    }

    /** Carries on what a lot holds too much. */
    private boolean spill(Lot lot, int justAdded, int step) {
        int over = -lot.room();
        if (over <= 0) {
            return true;
        }
        int segment = random.below(lot.chain.size);
        if (lot.chain.patterns[segment] == justAdded) {
            segment = random.below(lot.chain.size);
        }
        int pattern = lot.chain.patterns[segment];
        return lot.heatsOf(segment) >= over
                && edit.addHeats(lot, segment, -over)
                && carry(pattern, over, lot.end, step + 1);
    }

    /** Adds heats to a segment, taken from another lot of its pattern where there is one. */
    private boolean fetch(Lot lot, int segment, int heats) {
        int pattern = lot.chain.patterns[segment];
        Lot giver = near(pattern, origin.end);
        edit.addHeats(lot, segment, heats);
        if (giver == null) {
            return true;
        }
        int from = giver.chain.segmentOf(pattern);
        return edit.addHeats(giver, from, -Math.min(heats, giver.heatsOf(from)));
    }
}
