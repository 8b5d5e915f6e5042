package io.tundish.model.heats;

import io.tundish.model.heats.HeatProblem.GivenHeat;
import io.tundish.model.heats.HeatProblem.GivenSequence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Holds an answer against the rules of a heat problem, and prices it. It shares no code with the scheduler. */
public final class HeatJudge {
    /** A time for which a station is taken, and by what. */
    private record Taken(String by, long start, long end) {}

    private final HeatProblem problem;
    private final Map<String, TimedHeat> timed = new LinkedHashMap<>();
    private final Map<String, List<Taken>> byStation = new TreeMap<>();
    private final List<String> faults = new ArrayList<>();
    private long waited;
    private long early;
    private long late;
    private long makespan;

    private HeatJudge(HeatProblem problem) {
        this.problem = problem;
    }

    public static HeatVerdict judge(HeatProblem problem, List<TimedHeat> answer) {
        return new HeatJudge(problem).verdict(answer);
    }

    private HeatVerdict verdict(List<TimedHeat> answer) {
        for (TimedHeat heat : answer) {
            if (timed.put(heat.id(), heat) != null) {
                faults.add("heat " + heat.id() + " is timed twice");
            }
        }
        problem.sequences().forEach(this::sequence);
        timed.keySet().forEach(id -> faults.add("heat " + id + " is not in the problem"));
        byStation.forEach(this::oneAtATime);
        return new HeatVerdict(List.copyOf(faults), new HeatCost(problem.prices(), waited, early, late, makespan));
    }

    private void sequence(GivenSequence sequence) {
        List<TimedHeat.Step> castings = new ArrayList<>();
        for (GivenHeat heat : sequence.heats()) {
            TimedHeat answer = timed.remove(heat.id());
            if (answer == null) {
                faults.add("heat " + heat.id() + " is missing");
            } else if (answer.steps().size() != heat.steps().size()) {
                faults.add("heat " + heat.id() + " has " + answer.steps().size() + " steps, and needs "
                        + heat.steps().size());
            } else {
                route(heat, answer.steps());
                dueMinute(heat, answer.casting().end());
                castings.add(answer.casting());
            }
        }
        if (castings.size() == sequence.heats().size()) {
            castWithoutAStop(sequence, castings);
        }
    }

    private void route(GivenHeat heat, List<TimedHeat.Step> steps) {
        for (int index = 0; index < steps.size(); index++) {
            TimedHeat.Step step = steps.get(index);
            String place = "heat " + heat.id() + ", step " + (index + 1) + " at " + step.station() + ": ";
            Integer minutes = heat.steps().get(index).minutes().get(step.station());
            if (minutes == null) {
                faults.add(place + "that station cannot do it");
            } else if (step.end() - step.start() != minutes) {
                faults.add(place + "lasts " + (step.end() - step.start()) + " minutes, and needs " + minutes);
            }
            if (step.start() < 0) {
                faults.add(place + "starts before minute 0");
            }
            if (index > 0) {
                waitBefore(place, (long) step.start() - steps.get(index - 1).end() - problem.transferMinutes());
            }
            if (index + 1 < steps.size()) {
                take(step.station(), new Taken("heat " + heat.id(), step.start(), step.end()));
            }
        }
    }

    private void waitBefore(String place, long minutes) {
        Integer most = problem.maxWaitMinutes();
        if (minutes < 0) {
            faults.add(place + "starts " + -minutes + " minutes before the ladle can arrive");
        } else if (most != null && minutes > most) {
            faults.add(place + "the ladle waits " + minutes + " minutes, and the limit is " + most);
        }
        waited += Math.max(0, minutes);
    }

    private void dueMinute(GivenHeat heat, int end) {
        long after = (long) end - Objects.requireNonNullElse(heat.dueMinute(), end);
        early += Math.max(0, -after);
        late += Math.max(0, after);
        makespan = Math.max(makespan, end);
    }

    private void castWithoutAStop(GivenSequence sequence, List<TimedHeat.Step> castings) {
        TimedHeat.Step first = castings.get(0);
        for (int index = 1; index < castings.size(); index++) {
            TimedHeat.Step casting = castings.get(index);
            if (!casting.station().equals(first.station())
                    || casting.start() != castings.get(index - 1).end()) {
                faults.add("sequence " + sequence.id() + " breaks at heat "
                        + sequence.heats().get(index).id() + ", which must be cast on " + first.station()
                        + " from minute " + castings.get(index - 1).end());
                break;
            }
        }
        take(
                first.station(),
                new Taken(
                        "sequence " + sequence.id() + (problem.setupMinutes() > 0 ? " with the set-up after it" : ""),
                        first.start(),
                        (long) castings.get(castings.size() - 1).end() + problem.setupMinutes()));
    }

    private void take(String station, Taken taken) {
        byStation.computeIfAbsent(station, any -> new ArrayList<>()).add(taken);
    }

    private void oneAtATime(String station, List<Taken> line) {
        line.sort(Comparator.comparingLong(Taken::start));
        Taken longest = line.get(0);
        for (Taken next : line.subList(1, line.size())) {
            if (next.start() < longest.end()) {
                faults.add(station + " has both " + longest.by() + " and " + next.by() + " at minute " + next.start());
            }
            longest = next.end() > longest.end() ? next : longest;
        }
    }
}
