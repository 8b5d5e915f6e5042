package io.tundish.solver.heats.scheduler;

import io.tundish.solver.heats.Dispatcher;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopSequence;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.ShopTiming.TimedSequence;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.heats.Stations;
import io.tundish.solver.heats.Visit;
import io.tundish.solver.problem.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Generated problems as plans pose them, with a valid timing: two stages of two stations, and two casters. */
record PlacedShops(ShopProblem problem, ShopTiming start) {
    private static final int FIRST_CASTER = 4;

    /** Steps take about {@code scale} minutes. */
    static PlacedShops generate(long seed, int sequenceCount, int mostHeats, int scale) {
        Random random = new Random(seed);
        boolean byPair = random.nextBoolean();
        List<Visit> blocked = new ArrayList<>();
        for (int outage = random.nextInt(3); outage > 0; outage--) {
            int from = random.nextInt(-2 * scale, 3 * scale);
            blocked.add(new Visit(
                    random.nextInt(FIRST_CASTER), from, random.nextInt(4) == 0 ? Timeline.FAR : from + 2 * scale));
        }
        Stations stations = new Stations(6, (from, to) -> byPair ? (from + 2 * to) % 3 : 1, blocked);
        int maxWait = random.nextInt(4) == 0 ? Timeline.FAR : random.nextInt(scale + 1);
        Dispatcher dispatcher = new Dispatcher(stations, maxWait);
        List<ShopSequence> sequences = new ArrayList<>();
        List<TimedSequence> timed = new ArrayList<>();
        int[] free = {scale, scale};
        for (int index = 0; index < sequenceCount; index++) {
            int caster = FIRST_CASTER + index % 2;
            int start = free[index % 2] + 1 + random.nextInt(2 * scale);
            int castAt = start;
            List<ShopHeat> heats = new ArrayList<>();
            List<List<Visit>> steps = new ArrayList<>();
            for (int left = 1 + random.nextInt(mostHeats); left > 0; left--) {
                int kind = random.nextInt(8);
                Visit begun = kind == 0 && index < 2 ? new Visit(0, -scale, 0) : null;
                List<List<StationTime>> route =
                        List.of(stage(0, scale), stage(2, scale - 1)).subList(kind == 1 ? 2 : kind == 0 ? 1 : 0, 2);
                List<StationTime> casting = List.of(new StationTime(caster, scale - random.nextInt(2)));
                int release = kind == 2 ? -Timeline.FAR : 0;
                List<Visit> found =
                        dispatcher.find(new ShopHeat(route, casting, release, begun, null, true), caster, castAt);
                boolean unfed = found == null || random.nextInt(5) == 0;
                heats.add(new ShopHeat(route, casting, release, begun, null, unfed || random.nextBoolean()));
                steps.add(unfed ? List.of() : found);
                steps.get(steps.size() - 1).forEach(dispatcher::book);
                castAt += casting.get(0).minutes();
            }
            free[index % 2] = castAt;
            sequences.add(new ShopSequence(
                    heats,
                    new ShopSequence.Place(
                            start - random.nextInt(scale), start + random.nextInt(scale), Math.max(-1, index - 2), 1)));
            timed.add(new TimedSequence(caster, start, steps));
        }
        return new PlacedShops(
                new ShopProblem(stations, sequences, maxWait, 0, new ShopProblem.Prices(0.29, 0, 0, 0, 1e6)),
                new ShopTiming(timed));
    }

    private static List<StationTime> stage(int first, int minutes) {
        return List.of(new StationTime(first, minutes), new StationTime(first + 1, minutes));
    }
}
