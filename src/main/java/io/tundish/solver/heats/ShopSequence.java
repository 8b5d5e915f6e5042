package io.tundish.solver.heats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Heats that are cast in order and with no gap, on one caster that can cast them all.
 *
 * @param place where a plan has put it; null if its caster and its turn there are open
 */
public record ShopSequence(List<ShopHeat> heats, @Nullable Place place) {

    /**
     * A sequence with a place has one caster, and nothing but this binds it there.
     *
     * @param earliest of its start
     * @param latest of its start
     * @param previous the index of an earlier sequence in the problem's list that it must follow, or {@link #FIRST}
     * @param gap the least minutes from the end of that one to its start
     */
    public record Place(int earliest, int latest, int previous, int gap) {
        public static final int FIRST = -1;
    }

    /** The casters that can cast all its heats, each with the minutes of the whole sequence. */
    public List<StationTime> casters() {
        return heats.get(0).casting().stream()
                .map(StationTime::station)
                .filter(caster -> heats.stream().allMatch(heat -> heat.minutesOn(caster) > 0))
                .map(caster -> new StationTime(caster, minutesOn(caster)))
                .toList();
    }

    public int minutesOn(int caster) {
        return minutesBefore(heats.size(), caster);
    }

    /** From its start to the casting of the heat with this index. */
    public int minutesBefore(int heat, int caster) {
        int minutes = 0;
        for (ShopHeat earlier : heats.subList(0, heat)) {
            minutes += earlier.minutesOn(caster);
        }
        return minutes;
    }
}
