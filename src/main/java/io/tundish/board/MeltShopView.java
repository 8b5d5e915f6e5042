package io.tundish.board;

import io.tundish.model.Casting;
import io.tundish.model.HeatStep;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.SequenceBreak;
import io.tundish.published.PlanVersion;
import io.tundish.replan.version.AnnouncedBreaks;
import io.tundish.replan.version.PlannedHeat;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The melt shop on the chart.
 *
 * @param timedUntil the sequences that start before this have their heats timed
 * @param stations stage by stage
 * @param heats the timed ones, whose casting has not begun
 */
public record MeltShopView(
        Instant timedUntil,
        List<MeltShop.Station> stations,
        List<Outage> outages,
        List<TimedHeat> heats,
        List<ComingBreak> breaks) {

    /** A heat with its steps. {@code start} and {@code end} are those of its casting. */
    public record TimedHeat(
            String sequence,
            int number,
            String caster,
            String grade,
            Instant start,
            Instant end,
            List<TimedStep> steps,
            boolean unfed) {}

    /** A heat at a station, and how long its ladle then stands after the transfer. */
    public record TimedStep(String station, Instant start, Instant end, long waitMinutes) {}

    /** A sequence's first unfed heat, and when its casting would start. */
    public record ComingBreak(String sequence, String caster, int heat, Instant at) {

        public static List<ComingBreak> of(List<SequenceBreak> breaks) {
            return breaks.stream()
                    .map(SequenceBreak::heat)
                    .map(heat -> new ComingBreak(
                            heat.sequence().id(), heat.sequence().caster(), heat.number(), heat.start()))
                    .toList();
        }
    }

    static MeltShopView of(PlanVersion version, MeltShop shop, List<Outage> outages) {
        List<PlannedHeat> timed = PlannedHeat.allOf(version).stream()
                .filter(heat -> heat.steps() != null)
                .toList();
        return new MeltShopView(
                shop.detailEnd(version.problem().now()),
                shop.stations().stream()
                        .map(MeltShop.Station::stage)
                        .distinct()
                        .flatMap(stage -> shop.stationsOf(stage).stream())
                        .toList(),
                outages,
                timed.stream().map(heat -> timedHeat(shop, heat)).toList(),
                ComingBreak.of(AnnouncedBreaks.of(version)));
    }

    private static TimedHeat timedHeat(MeltShop shop, PlannedHeat heat) {
        Casting casting = heat.casting();
        List<HeatStep> steps = Objects.requireNonNull(heat.steps());
        HeatStep cast = new HeatStep(casting.sequence().caster(), casting.start(), casting.end());
        List<TimedStep> shown = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            HeatStep step = steps.get(i);
            HeatStep next = i + 1 < steps.size() ? steps.get(i + 1) : cast;
            long wait = Duration.between(step.end(), next.start()).toMinutes()
                    - shop.transferMinutes(step.station(), next.station());
            shown.add(new TimedStep(
                    step.station(),
                    step.start(),
                    step.end(),
                    heat.unfed() && next.equals(cast) ? 0 : Math.max(0, wait)));
        }
        return new TimedHeat(
                casting.sequence().id(),
                casting.number(),
                cast.station(),
                casting.pattern().grade(),
                cast.start(),
                cast.end(),
                shown,
                heat.unfed());
    }
}
