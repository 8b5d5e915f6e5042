package io.tundish.solver.search.schedule;

import io.tundish.model.Need;
import io.tundish.solver.problem.Tranche;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PatternInfo;
import java.util.ArrayList;
import java.util.List;

/** Where moves begin: anywhere, or once it is narrowed, at the late orders and at the lots that have changed. */
public final class Focus {
    /** The share of the moves that begin at any lot of a day on which steel is missing, since that may give way. */
    private static final double BY_DAY = 0.4;

    private final Schedule schedule;
    private final StabilityPenalty stability;
    private final List<Lot> lots = new ArrayList<>();
    private final List<Lot> ofTheDays = new ArrayList<>();
    private List<Tranche> late = List.of();

    Focus(Schedule schedule, StabilityPenalty stability) {
        this.schedule = schedule;
        this.stability = stability;
    }

    /** Narrows it to the schedule as it stands. False if that leaves nothing. */
    public boolean narrow() {
        late = schedule.output.late();
        List<Need> needs = late.stream().map(Tranche::need).distinct().toList();
        boolean[] days = new boolean[schedule.data.days + 2];
        late.forEach(tranche -> days[tranche.due()] = true);
        lots.clear();
        ofTheDays.clear();
        for (int slot = 0; slot < schedule.movable.count(); slot++) {
            Lot lot = schedule.movable.get(slot);
            if (!stability.isPublished(lot) || suitsAny(lot, needs)) {
                lots.add(lot);
            } else if (days[lot.castDay] || days[lot.castDay + 1]) {
                ofTheDays.add(lot);
            }
        }
        return !late.isEmpty() || !lots.isEmpty();
    }

    private static boolean suitsAny(Lot lot, List<Need> needs) {
        for (PatternInfo part : lot.chain.parts) {
            for (Need need : needs) {
                if (need.suits(part.steels[lot.caster])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Some lot must be movable. */
    public Lot lot(FastRandom random) {
        List<Lot> among = lots.isEmpty() || (!ofTheDays.isEmpty() && random.chance(BY_DAY)) ? ofTheDays : lots;
        Lot lot = among.isEmpty() ? null : among.get(random.below(among.size()));
        return lot != null && lot.inLine ? lot : schedule.movable.any(random);
    }

    public Tranche tranche(FastRandom random) {
        List<Tranche> among = late.isEmpty() ? schedule.data.book.tranches() : late;
        return among.get(random.below(among.size()));
    }

    /** The index of an ordered pattern of a plain book. */
    public int pattern(FastRandom random) {
        return late.isEmpty()
                ? random.below(schedule.data.patternIndex.ordered)
                : schedule.data.patternIndex.indexOf(tranche(random).need().pattern());
    }
}
