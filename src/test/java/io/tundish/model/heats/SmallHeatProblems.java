package io.tundish.model.heats;

import io.tundish.model.heats.HeatProblem.GivenHeat;
import io.tundish.model.heats.HeatProblem.GivenSequence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Generated heat problems, in which every optional part of the format comes and goes. */
public final class SmallHeatProblems {
    private static final double[] PRICES = {0, 0, 1, 1.5, 0.29, 1.0 / 3, 7};

    private SmallHeatProblems() {}

    /** Steps take from {@code scale} minutes to twice that. Some problems have no answer. */
    public static HeatProblem generate(long seed, int sequences, int mostHeats, int scale) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        boolean identical = random.nextInt(3) == 0;
        boolean casterRefines = random.nextInt(10) == 0;
        List<GivenSequence> given = new ArrayList<>();
        for (int sequence = 0; sequence < sequences; sequence++) {
            List<GivenHeat> heats = new ArrayList<>();
            for (int heat = 1 + random.nextInt(mostHeats); heat > 0; heat--) {
                List<HeatProblem.Step> steps = new ArrayList<>();
                for (String stage : List.of("E", casterRefines ? "C" : random.nextInt(6) == 0 ? "E" : "R", "C")) {
                    Map<String, Integer> minutes = new LinkedHashMap<>();
                    minutes.put(stage + 1, scale + random.nextInt(scale + 1));
                    if (identical || random.nextInt(4) > 0) {
                        minutes.put(stage + 2, identical ? minutes.get(stage + 1) : scale + random.nextInt(scale + 1));
                    }
                    steps.add(new HeatProblem.Step(minutes));
                }
                steps.subList(random.nextInt(3) == 0 ? random.nextInt(2) : 2, 2).clear();
                heats.add(new GivenHeat(
                        "h" + sequence + "." + heat,
                        random.nextInt(4) == 0 ? null : random.nextInt(4 * scale * sequences),
                        steps));
            }
            given.add(new GivenSequence("s" + sequence, heats));
        }
        double[] prices = random.ints(4, 0, PRICES.length)
                .mapToDouble(index -> PRICES[index])
                .toArray();
        return new HeatProblem(
                random.nextInt(2),
                random.nextInt(4) == 0 ? null : random.nextInt(scale + 1),
                random.nextInt(scale + 1),
                new HeatProblem.Prices(prices[0], prices[1], prices[2], prices[3]),
                given);
    }
}
