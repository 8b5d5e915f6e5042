package io.tundish.solver.heats.scheduler;

import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopSequence;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.ShopTiming.TimedSequence;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.heats.Visit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The rules of a {@link ShopProblem}, written plainly. */
final class TimingRules {
    private TimingRules() {}

    static boolean hold(ShopProblem problem, ShopTiming timing) {
        List<Visit> busy = new ArrayList<>();
        IntStream.range(0, problem.stations().count())
                .forEach(station -> busy.addAll(problem.stations().blocked(station)));
        int[] ends = new int[problem.sequences().size()];
        boolean holds = true;
        for (int index = 0; index < ends.length; index++) {
            ShopSequence sequence = problem.sequences().get(index);
            TimedSequence timed = timing.sequences().get(index);
            ends[index] = timed.start();
            for (int number = 0; number < sequence.heats().size(); number++) {
                ShopHeat heat = sequence.heats().get(number);
                holds &= arrives(problem, heat, timed.heats().get(number), timed.caster(), ends[index]);
                busy.addAll(timed.heats().get(number));
                ends[index] += heat.minutesOn(timed.caster());
            }
            ShopSequence.Place place = sequence.place();
            if (place == null) {
                holds &= timed.start() >= 0;
                busy.add(new Visit(timed.caster(), timed.start(), ends[index] + problem.setup()));
            } else {
                holds &= place.earliest() <= timed.start()
                        && timed.start() <= place.latest()
                        && (place.previous() < 0 || ends[place.previous()] + place.gap() <= timed.start());
            }
        }
        busy.sort(Comparator.comparingInt(Visit::station).thenComparingInt(Visit::start));
        return holds
                && IntStream.range(1, busy.size())
                        .allMatch(i -> busy.get(i - 1).station() != busy.get(i).station()
                                || busy.get(i - 1).end() <= busy.get(i).start());
    }

    static boolean arrives(ShopProblem problem, ShopHeat heat, List<Visit> steps, int caster, int castAt) {
        if (steps.isEmpty()) {
            return heat.optional() || heat.steps().isEmpty();
        }
        boolean holds = steps.size() == heat.steps().size();
        Visit last = heat.begun();
        for (int step = 0; step <= steps.size(); step++) {
            Visit visit = step < steps.size() ? steps.get(step) : new Visit(caster, castAt, castAt);
            int wait = last == null
                    ? 0
                    : visit.start() - last.end() - problem.stations().transfer(last.station(), visit.station());
            holds &= wait >= 0
                    && wait <= problem.maxWait()
                    && visit.start() >= heat.release()
                    && (step == steps.size()
                            || heat.steps()
                                    .get(step)
                                    .contains(new StationTime(visit.station(), visit.end() - visit.start())));
            last = visit;
        }
        return holds;
    }
}
