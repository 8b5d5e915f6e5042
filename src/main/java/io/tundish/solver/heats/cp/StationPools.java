package io.tundish.solver.heats.cp;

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
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Stations that no heat can tell apart form a pool, named by its first station. The model only keeps each pool within its
 * size, and the stations are handed out afterwards. So it never searches through timings that differ by their names alone.
 */
final class StationPools {
    /** A step, or a sequence with its set-up, and what to do with the station that it gets. */
    private record Claim(Visit visit, IntConsumer grant) {}

    private final ShopProblem problem;
    private final int[] poolOf;
    private final int[] sizes;

    StationPools(ShopProblem problem) {
        this.problem = problem;
        Stations stations = problem.stations();
        List<List<Integer>> traits = new ArrayList<>();
        for (int station = 0; station < stations.count(); station++) {
            traits.add(new ArrayList<>());
            for (int other = 0; other < stations.count(); other++) {
                traits.get(station)
                        .addAll(List.of(stations.transfer(station, other), stations.transfer(other, station)));
            }
        }
        int choice = 0;
        for (ShopSequence sequence : problem.sequences()) {
            for (ShopHeat heat : sequence.heats()) {
                for (List<StationTime> step : heat.steps()) {
                    note(traits, step, choice++, heat.release());
                }
                note(traits, heat.casting(), choice++, -Timeline.FAR);
            }
        }
        poolOf = traits.stream().mapToInt(traits::indexOf).toArray();
        sizes = new int[poolOf.length];
        Arrays.stream(poolOf).forEach(pool -> sizes[pool]++);
    }

    /** A station that could take a heat before a blocked time stands alone: a pool's size cannot say which station is blocked. */
    private void note(List<List<Integer>> traits, List<StationTime> step, int choice, int release) {
        for (StationTime at : step) {
            List<Visit> blocked = problem.stations().blocked(at.station());
            boolean alone =
                    !blocked.isEmpty() && blocked.get(blocked.size() - 1).start() > release;
            traits.get(at.station()).addAll(List.of(choice, at.minutes(), alone ? at.station() : -1));
        }
    }

    int of(int station) {
        return poolOf[station];
    }

    /** Zero for a station that does not name its pool. */
    int size(int pool) {
        return sizes[pool];
    }

    /** Gives a station to everything in a timing that overfills no pool. Each keeps the one that it names, if that is free. */
    ShopTiming withStations(ShopTiming pooled) {
        List<Claim> claims = new ArrayList<>();
        int[] casters = new int[pooled.sequences().size()];
        List<List<List<Visit>>> steps = new ArrayList<>();
        for (int index = 0; index < casters.length; index++) {
            int at = index;
            TimedSequence timed = pooled.sequences().get(index);
            ShopSequence sequence = problem.sequences().get(index);
            casters[index] = timed.caster();
            if (sequence.place() == null) {
                int end = timed.start() + sequence.minutesOn(timed.caster()) + problem.setup();
                claims.add(new Claim(new Visit(timed.caster(), timed.start(), end), station -> casters[at] = station));
            }
            steps.add(timed.heats().stream().map(heat -> claimed(heat, claims)).toList());
        }
        grant(claims);
        return new ShopTiming(IntStream.range(0, casters.length)
                .mapToObj(index -> new TimedSequence(
                        casters[index],
                        pooled.sequences().get(index).start(),
                        steps.get(index).stream().map(List::copyOf).toList()))
                .toList());
    }

    private static List<Visit> claimed(List<Visit> heat, List<Claim> claims) {
        List<Visit> steps = new ArrayList<>(heat);
        for (int step = 0; step < steps.size(); step++) {
            int at = step;
            Visit visit = heat.get(step);
            claims.add(new Claim(visit, station -> steps.set(at, new Visit(station, visit.start(), visit.end()))));
        }
        return steps;
    }

    private void grant(List<Claim> claims) {
        int[] freeFrom = IntStream.range(0, poolOf.length)
                .map(station -> problem.stations().blocked(station).stream()
                        .mapToInt(Visit::end)
                        .max()
                        .orElse(Integer.MIN_VALUE))
                .toArray();
        claims.removeIf(claim -> size(of(claim.visit().station())) == 1);
        claims.sort(Comparator.comparingInt(claim -> claim.visit().start()));
        for (Claim claim : claims) {
            Visit visit = claim.visit();
            int station = IntStream.concat(IntStream.of(visit.station()), IntStream.range(0, poolOf.length))
                    .filter(other -> of(other) == of(visit.station()) && freeFrom[other] <= visit.start())
                    .findFirst()
                    .orElseThrow();
            freeFrom[station] = visit.end();
            claim.grant().accept(station);
        }
    }
}
