package io.tundish.solver.search;

/** Drops a lot, or changes what it casts without making up for it: another pattern for a segment, or one more segment. */
final class Repattern extends Move {
    Repattern(Schedule schedule, Placer placer, Dice dice) {
        super(schedule, placer, dice);
    }

    @Override
    boolean propose(Lot lot) {
        Chain chain = lot.chain;
        if (dice.chance(0.1)) {
            edit.lift(lot);
            return true;
        }
        int segment = dice.below(chain.size);
        if (chain.size < shop.maxSegments && dice.coin()) {
            int partner = partnerOf(chain.patterns[segment]);
            int at = segment + dice.below(2);
            int added = Math.abs(dice.step());
            int given = Math.max(dice.coin() ? added : 0, added - lot.room());
            if (partner < 0 || given >= lot.heatsOf(segment)) {
                return false;
            }
            edit.reshape(
                    lot,
                    chains.with(chain, at, partner),
                    Heats.with(Heats.plus(lot.heats, segment, -given), at, added));
            return true;
        }
        int pattern = chain.size == 1
                ? dice.below(shop.listing.ordered)
                : partnerOf(chain.patterns[segment == 0 ? 1 : segment - 1]);
        if (pattern < 0 || pattern == chain.patterns[segment]) {
            return false;
        }
        Chain other = chains.replacing(chain, segment, pattern);
        int total = lot.totalHeats();
        int more = Math.max(other.minHeats, Math.min(other.maxHeats, total + (dice.coin() ? 0 : dice.step()))) - total;
        if (lot.heatsOf(segment) + more < 1) {
            return false;
        }
        edit.reshape(lot, other, Heats.plus(lot.heats, segment, more));
        return true;
    }
}
