package io.tundish.solver.shop;

import io.tundish.model.Casting;
import io.tundish.model.MeltShop;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.heats.Stations;
import io.tundish.solver.heats.Visit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A timing of some heats in microseconds, for the search to price a schedule by. It takes the heats from the last to the first,
 * and puts each step just before its station's last, with no look for gaps. A heat that would then wait too long counts as a
 * conflict of so many minutes. For one thread.
 */
public final class ListSchedule {
    /** A heat that misses by more than this is simply not made. */
    public static final int MOST_CONFLICT_MINUTES = 40;

    private static final int INDEX_BITS = 20;

    /** The steps that a heat has yet to take. */
    private static final class Route {
        final int[][] stations;
        final int[] minutes;
        final int release;
        final int lead;

        Route(List<List<StationTime>> steps, int release, int transferMinutes) {
            this.release = release;
            stations = steps.stream()
                    .map(step -> step.stream().mapToInt(StationTime::station).toArray())
                    .toArray(int[][]::new);
            minutes = steps.stream().mapToInt(step -> step.get(0).minutes()).toArray();
            lead = Arrays.stream(minutes).sum() + minutes.length * transferMinutes;
        }
    }

    private final Stations stations;
    private final int maxWait;
    private final int firstCaster;
    private final Route[] byGrade;
    private final Visit[][] blocked;

    /** By heat, with those of the fixed sequences first. */
    private Route[] routes = new Route[64];

    private int[] casters = new int[64];
    private int[] castAts = new int[64];
    private long[] turns = new long[64];
    private int count;
    private final int fixedCount;

    /** By station: the start of its earliest step so far. */
    private final int[] takenFrom;

    /** By step, for the heat in hand. */
    private final int[] at;

    private final int[] starts;
    private int conflicts;
    private int conflictMinutes;
    private int waitMinutes;

    /** It holds the heats of the fixed sequences that start before a minute, but for those cast before another. */
    public ListSchedule(Problem problem, MeltShop shop, int firstCasting, int startsBefore) {
        ShopIndex index = new ShopIndex(problem, shop);
        stations = index.stations;
        maxWait = index.maxWait;
        firstCaster = shop.stations().size();
        byGrade = problem.plant().grades().stream()
                .map(grade -> new Route(index.route(grade.id()), 0, shop.transferMinutes()))
                .toArray(Route[]::new);
        blocked = IntStream.range(0, firstCaster)
                .mapToObj(station -> stations.blocked(station).toArray(Visit[]::new))
                .toArray(Visit[][]::new);
        takenFrom = new int[firstCaster];
        at = new int
                [Arrays.stream(byGrade)
                        .mapToInt(route -> route.minutes.length)
                        .max()
                        .orElseThrow()];
        starts = at.clone();
        for (Sequence fixed : problem.fixed()) {
            for (Casting casting : Casting.of(problem.plant(), fixed)) {
                int castAt = index.timeline.minute(casting.start());
                if (castAt >= firstCasting && index.timeline.minute(fixed.start()) < startsBefore) {
                    ShopHeat heat = index.heat(casting, true);
                    add(new Route(heat.steps(), heat.release(), shop.transferMinutes()), index.caster(fixed), castAt);
                }
            }
        }
        fixedCount = count;
    }

    /** Leaves the heats of the fixed sequences. */
    public void clear() {
        count = fixedCount;
    }

    /** A heat, by the places of its grade and its caster among the plant's. */
    public void add(int grade, int caster, int castAt) {
        add(byGrade[grade], firstCaster + caster, castAt);
    }

    private void add(Route route, int caster, int castAt) {
        if (count == routes.length) {
            routes = Arrays.copyOf(routes, 2 * count);
            casters = Arrays.copyOf(casters, 2 * count);
            castAts = Arrays.copyOf(castAts, 2 * count);
            turns = new long[2 * count];
        }
        if (route.minutes.length > 0) {
            routes[count] = route;
            casters[count] = caster;
            castAts[count++] = castAt;
        }
    }

    /** Times the heats that were added. */
    public void run() {
        conflicts = 0;
        conflictMinutes = 0;
        waitMinutes = 0;
        Arrays.fill(takenFrom, Integer.MAX_VALUE);
        for (int heat = 0; heat < count; heat++) {
            turns[heat] = (long) (castAts[heat] - routes[heat].lead) << INDEX_BITS | heat;
        }
        Arrays.sort(turns, 0, count);
        for (int turn = count - 1; turn >= 0; turn--) {
            int heat = (int) (turns[turn] & ((1 << INDEX_BITS) - 1));
            timeBackwards(routes[heat], casters[heat], castAts[heat]);
            limitWaits(routes[heat], casters[heat], castAts[heat]);
        }
    }

    /** The heats that are in conflict. */
    public int conflicts() {
        return conflicts;
    }

    public int conflictMinutes() {
        return conflictMinutes;
    }

    public int waitMinutes() {
        return waitMinutes;
    }

    private void timeBackwards(Route route, int caster, int castAt) {
        int nextStation = caster;
        int nextStart = castAt;
        for (int step = route.minutes.length - 1; step >= 0; step--) {
            int latest = Integer.MIN_VALUE;
            for (int station : route.stations[step]) {
                int end = Math.min(takenFrom[station], nextStart - stations.transfer(station, nextStation));
                int start = clearStart(station, end, route.minutes[step]);
                if (start > latest || (start == latest && takenFrom[station] < takenFrom[at[step]])) {
                    latest = start;
                    at[step] = station;
                }
            }
            starts[step] = latest;
            nextStation = at[step];
            nextStart = latest;
        }
    }

    private int clearStart(int station, int latestEnd, int minutes) {
        int end = latestEnd;
        for (int i = blocked[station].length - 1; i >= 0 && blocked[station][i].end() > end - minutes; i--) {
            end = Math.min(end, blocked[station][i].start());
        }
        return end - minutes;
    }

    /** Draws later steps forward where an earlier one would wait too long. The casting cannot follow them. */
    private void limitWaits(Route route, int caster, int castAt) {
        int last = route.minutes.length - 1;
        int waits = 0;
        int excess = 0;
        for (int step = 0; step <= last; step++) {
            int arrival = starts[step]
                    + route.minutes[step]
                    + stations.transfer(at[step], step == last ? caster : at[step + 1]);
            int wait = (step == last ? castAt : starts[step + 1]) - arrival;
            excess = Math.max(0, wait - maxWait);
            waits += wait - excess;
            if (step < last) {
                starts[step + 1] -= excess;
            }
        }
        int conflict = Math.max(excess, route.release - starts[0]);
        conflicts += conflict > 0 ? 1 : 0;
        conflictMinutes += Math.min(MOST_CONFLICT_MINUTES, conflict);
        if (conflict < MOST_CONFLICT_MINUTES) {
            waitMinutes += waits;
            for (int step = 0; step <= last; step++) {
                takenFrom[at[step]] = Math.min(takenFrom[at[step]], starts[step] + conflict);
            }
        }
    }
}
