package io.tundish.solver.search;

import io.tundish.model.Sequence;
import io.tundish.solver.basis.Calm;
import io.tundish.solver.basis.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The published sequences in the search: {@link Calm}'s price of each lot, and the minute that a lot waits for. */
final class Anchors {

    private static final int MINUTES_PER_STEP = 8;

    /** {@code day} is 0 if the sequence can no longer be cast at its time. */
    private record Anchor(Chain chain, long heats, int start, int day, double weight) {}

    private final boolean inUse;

    /** By caster, in the order of their starts. */
    private final Anchor[][] lines;

    private final int[][] starts;
    private final double[] priceOfNew;

    Anchors(Shop shop, Chains chains) {
        Calm calm = shop.calm;
        Timeline timeline = shop.timeline;
        inUse = calm.changeCost() > 0;
        int origin = timeline.minute(calm.notBefore());
        lines = new Anchor[shop.casters][];
        starts = new int[shop.casters][];
        for (int caster = 0; caster < shop.casters; caster++) {
            List<Anchor> line = new ArrayList<>();
            for (Sequence sequence : calm.published()) {
                if (sequence.caster().equals(shop.plant.casters().get(caster).id())) {
                    Chain chain = chains.of(sequence.segments());
                    long heats = chain.size == 0 ? 0 : Heats.of(sequence.segments());
                    int start = timeline.minute(sequence.start());
                    int minutes = chain.minutes(caster, heats);
                    boolean possible = start >= 0
                            && minutes > 0
                            && start + minutes <= timeline.horizon()
                            && chain.clearOfOutages(caster, start, minutes) == start;
                    line.add(new Anchor(
                            chain,
                            heats,
                            start,
                            possible ? timeline.castDay(start + minutes) : 0,
                            calm.weight((long) start - origin)));
                }
            }
            line.sort(Comparator.comparingInt(Anchor::start));
            lines[caster] = line.toArray(Anchor[]::new);
            starts[caster] = line.stream().mapToInt(Anchor::start).toArray();
        }
        priceOfNew = new double[inUse ? timeline.horizon() / MINUTES_PER_STEP + 1 : 0];
        Arrays.setAll(priceOfNew, step -> Calm.NEW * calm.weight((long) step * MINUTES_PER_STEP - origin));
    }

    /** The start of a published sequence like this lot on its day, if the lot can wait for it; otherwise the earliest. */
    int waitedFor(Lot lot, int earliest) {
        if (inUse) {
            Anchor[] line = lines[lot.caster];
            for (int i = firstFrom(lot.caster, earliest); i < line.length && line[i].day() <= lot.castDay; i++) {
                if (line[i].day() == lot.castDay
                        && line[i].chain().isSameAs(lot.chain)
                        && line[i].heats() == lot.heats) {
                    return line[i].start();
                }
            }
        }
        return earliest;
    }

    /** What a settled edit adds to the price of change. */
    double price(LotStack touched) {
        double price = 0;
        for (int i = 0; inUse && i < touched.size(); i++) {
            price += priceOf(touched.get(i)) - priceOf(touched.get(i).before);
        }
        return price;
    }

    private double priceOf(Lot lot) {
        if (!lot.inLine) {
            return 0;
        }
        Anchor[] line = lines[lot.caster];
        int reach = (lot.end - lot.start - 1) / 2;
        for (int i = firstFrom(lot.caster, lot.start - reach);
                i < line.length && line[i].start() <= lot.start + reach;
                i++) {
            if (line[i].chain().isSameAs(lot.chain) && line[i].heats() == lot.heats) {
                return -line[i].weight() * (line[i].start() == lot.start ? 1 : 1 - Calm.SHIFT);
            }
        }
        return priceOfNew[Math.min(priceOfNew.length - 1, lot.start / MINUTES_PER_STEP)];
    }

    private int firstFrom(int caster, int minute) {
        int found = Arrays.binarySearch(starts[caster], minute);
        return found >= 0 ? found : -found - 1;
    }
}
