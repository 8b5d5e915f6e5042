package io.tundish.solver.heats.scheduler;

import static java.util.Objects.requireNonNull;

import io.tundish.model.heats.HeatProblem;
import io.tundish.model.heats.TimedHeat;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A heat problem in the scheduler's terms, with its stations by index, and the way back. */
public final class HeatProblemIndex {
    private final HeatProblem given;
    private final List<String> ids;
    private final Map<String, Integer> indexes = new HashMap<>();
    private final ShopProblem shop;

    public HeatProblemIndex(HeatProblem given) {
        this.given = given;
        ids = given.stations();
        ids.forEach(id -> indexes.put(id, indexes.size()));
        HeatProblem.Prices prices = given.prices();
        shop = new ShopProblem(
                new Stations(ids.size(), (from, to) -> given.transferMinutes(), List.of()),
                given.sequences().stream()
                        .map(sequence -> new ShopSequence(
                                sequence.heats().stream().map(this::heat).toList(), null))
                        .toList(),
                Math.min(Timeline.FAR, Objects.requireNonNullElse(given.maxWaitMinutes(), Timeline.FAR)),
                given.setupMinutes(),
                new ShopProblem.Prices(prices.waiting(), prices.early(), prices.late(), prices.makespan(), 0));
    }

    private ShopHeat heat(HeatProblem.GivenHeat heat) {
        List<List<StationTime>> steps = heat.steps().stream()
                .map(step -> step.minutes().entrySet().stream()
                        .map(at -> new StationTime(requireNonNull(indexes.get(at.getKey())), at.getValue()))
                        .toList())
                .toList();
        return new ShopHeat(
                steps.subList(0, steps.size() - 1), steps.get(steps.size() - 1), 0, null, heat.dueMinute(), false);
    }

    public ShopProblem shop() {
        return shop;
    }

    public List<TimedHeat> answer(ShopTiming timing) {
        List<TimedHeat> answer = new ArrayList<>();
        for (int index = 0; index < timing.sequences().size(); index++) {
            TimedSequence timed = timing.sequences().get(index);
            int castAt = timed.start();
            for (int number = 0; number < timed.heats().size(); number++) {
                Visit casting = new Visit(
                        timed.caster(),
                        castAt,
                        castAt + shop.sequences().get(index).heats().get(number).minutesOn(timed.caster()));
                answer.add(new TimedHeat(
                        given.sequences().get(index).heats().get(number).id(),
                        Stream.concat(timed.heats().get(number).stream(), Stream.of(casting))
                                .map(visit -> new TimedHeat.Step(ids.get(visit.station()), visit.start(), visit.end()))
                                .toList()));
                castAt = casting.end();
            }
        }
        return answer;
    }
}
