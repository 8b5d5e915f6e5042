package io.tundish.solver.search.schedule;

import io.tundish.model.Sequence;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.problem.Timeline;
import io.tundish.solver.search.data.PackedHeats;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.PatternChains;
import io.tundish.solver.search.data.SearchData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The published sequences in the search: {@link StabilityCost}'s price of each lot, and the minute that a lot waits for. */
final class StabilityPenalty {

    private static final int MINUTES_PER_STEP = 8;

    /** {@code day} is its {@code castDay}, or 0 if it can no longer be cast at its time. */
    private record PublishedLot(
            PatternChain chain, long heats, int start, int day, int castDay, double weight, double dates) {}

    private final boolean inUse;

    /** By caster, in the order of their starts. */
    private final PublishedLot[][] lines;

    private final int[][] starts;
    private final double[] priceOfNew;

    StabilityPenalty(SearchData data, PatternChains chains) {
        StabilityCost stability = data.stability;
        Timeline timeline = data.timeline;
        double datesOfNew = stability.dates().ofNew();
        inUse = stability.changeCost() + datesOfNew > 0;
        int origin = timeline.minute(stability.notBefore());
        lines = new PublishedLot[data.casters][];
        starts = new int[data.casters][];
        for (int caster = 0; caster < data.casters; caster++) {
            List<PublishedLot> line = new ArrayList<>();
            for (Sequence sequence : stability.published()) {
                if (sequence.caster().equals(data.plant.casters().get(caster).id())) {
                    PatternChain chain = chains.of(sequence.segments());
                    long heats = chain.size == 0 ? 0 : PackedHeats.of(sequence.segments());
                    int start = timeline.minute(sequence.start());
                    int minutes = chain.minutes(caster, heats);
                    boolean possible = start >= 0
                            && minutes > 0
                            && start + minutes <= timeline.horizon()
                            && chain.clearOfOutages(caster, start, minutes) == start;
                    line.add(new PublishedLot(
                            chain,
                            heats,
                            start,
                            possible ? timeline.castDay(start + minutes) : 0,
                            timeline.days().castDay(sequence.end()),
                            stability.weight((long) start - origin),
                            stability.dates().ofPublished(sequence)));
                }
            }
            line.sort(Comparator.comparingInt(PublishedLot::start));
            lines[caster] = line.toArray(PublishedLot[]::new);
            starts[caster] = line.stream().mapToInt(PublishedLot::start).toArray();
        }
        priceOfNew = new double[inUse ? timeline.horizon() / MINUTES_PER_STEP + 1 : 0];
        Arrays.setAll(
                priceOfNew,
                step -> StabilityCost.NEW * (datesOfNew + stability.weight((long) step * MINUTES_PER_STEP - origin)));
    }

    /** The start of a published sequence like this lot on its day, if the lot can wait for it; otherwise the earliest. */
    int waitedFor(Lot lot, int earliest) {
        if (inUse) {
            PublishedLot[] line = lines[lot.caster];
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

    /** Whether a lot is as it was published. */
    boolean isPublished(Lot lot) {
        int at = Arrays.binarySearch(starts[lot.caster], lot.start);
        return at >= 0
                && lines[lot.caster][at].chain().isSameAs(lot.chain)
                && lines[lot.caster][at].heats() == lot.heats;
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
        PublishedLot[] line = lines[lot.caster];
        int reach = (lot.end - lot.start - 1) / 2;
        for (int i = firstFrom(lot.caster, lot.start - reach);
                i < line.length && line[i].start() <= lot.start + reach;
                i++) {
            if (line[i].chain().isSameAs(lot.chain) && line[i].heats() == lot.heats) {
                return -line[i].weight() * (line[i].start() == lot.start ? 1 : 1 - StabilityCost.SHIFT)
                        - (line[i].castDay() == lot.castDay ? line[i].dates() : 0);
            }
        }
        return priceOfNew[Math.min(priceOfNew.length - 1, lot.start / MINUTES_PER_STEP)];
    }

    private int firstFrom(int caster, int minute) {
        int found = Arrays.binarySearch(starts[caster], minute);
        return found >= 0 ? found : -found - 1;
    }
}
