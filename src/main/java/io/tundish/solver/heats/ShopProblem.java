package io.tundish.solver.heats;

import java.util.List;

/**
 * Heats to be timed, from a heat problem or from a plan. Either every sequence has a place, or none has.
 *
 * @param maxWait after each transfer; {@link Timeline#FAR} for no limit
 * @param setup the least minutes between two sequences that have no place, on one caster
 */
public record ShopProblem(Stations stations, List<ShopSequence> sequences, int maxWait, int setup, Prices prices) {

    /** For a minute, but {@code unfed} for a heat. */
    public record Prices(double waiting, double early, double late, double makespan, double unfed) {}

    public int heatCount() {
        return sequences.stream().mapToInt(sequence -> sequence.heats().size()).sum();
    }

    /** No timing starts a sequence sooner on this caster: each heat that must be fed has to get there first. */
    public int earliestStart(ShopSequence sequence, int caster) {
        int earliest = sequence.place() == null ? 0 : sequence.place().earliest();
        int offset = 0;
        for (ShopHeat heat : sequence.heats()) {
            if (!heat.optional() && !heat.steps().isEmpty()) {
                earliest = Math.max(earliest, heat.release() + shortestWay(heat, caster) - offset);
            }
            offset += heat.minutesOn(caster);
        }
        return earliest;
    }

    private int shortestWay(ShopHeat heat, int caster) {
        List<StationTime> toGo = List.of(new StationTime(caster, 0));
        for (int step = heat.steps().size() - 1; step >= 0; step--) {
            List<StationTime> later = toGo;
            toGo = heat.steps().get(step).stream()
                    .map(at -> new StationTime(
                            at.station(),
                            at.minutes()
                                    + later.stream()
                                            .mapToInt(next ->
                                                    stations.transfer(at.station(), next.station()) + next.minutes())
                                            .min()
                                            .orElseThrow()))
                    .toList();
        }
        return toGo.stream().mapToInt(StationTime::minutes).min().orElseThrow();
    }
}
