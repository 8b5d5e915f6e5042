package io.tundish.solver.search;

/** Adds a lot of an ordered pattern, perhaps with a second segment, on any day. */
final class AddLot extends Move {
    AddLot(Schedule schedule, Placer placer, Dice dice) {
        super(schedule, placer, dice);
    }

    @Override
    boolean propose(Lot unused) {
        int pattern = dice.below(shop.listing.ordered);
        Chain chain = chains.single(pattern);
        long heats = 1L + dice.below(chain.maxHeats);
        while (chain.size < shop.maxSegments && dice.coin()) {
            int partner = partnerOf(chain.patterns[chain.size - 1]);
            int room = chain.maxHeats - Heats.total(heats);
            if (partner < 0 || room <= 0) {
                break;
            }
            heats = Heats.plus(heats, chain.size, 1 + dice.below(room));
            chain = chains.with(chain, chain.size, partner);
            if (chain.size == 0) {
                return false;
            }
        }
        heats = Heats.plus(heats, 0, Math.max(0, chain.minHeats - Heats.total(heats)));
        return placer.launch(edit.create(chain, heats), 1 + dice.below(shop.days));
    }
}
