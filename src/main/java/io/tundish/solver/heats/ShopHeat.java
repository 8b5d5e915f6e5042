package io.tundish.solver.heats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A heat as the scheduler sees it.
 *
 * @param steps those that are still to be timed, each with the stations that can do it. With none, it only takes its caster's time
 * @param casting the casters that can cast it
 * @param release no step starts before it. It may be negative, down to minus {@link Timeline#FAR}
 * @param begun its last step that has begun, from which the transfer and the wait to its next one count; or null
 * @param due the minute at which its casting should end; or null
 * @param optional whether it may be left unfed, at a price. It then has no steps and no waits, and keeps its place on the caster
 */
public record ShopHeat(
        List<List<StationTime>> steps,
        List<StationTime> casting,
        int release,
        @Nullable Visit begun,
        @Nullable Integer due,
        boolean optional) {
    /** The minutes of its casting on a caster; zero if that one cannot cast it. */
    public int minutesOn(int caster) {
        for (StationTime at : casting) {
            if (at.station() == caster) {
                return at.minutes();
            }
        }
        return 0;
    }
}
