package io.tundish.sheets.write;

import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.MeltShop;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The melt shop's programme: the heats that cannot be made, and then each station's steps in time order. */
public final class HeatTable {
    public static final String SHEET = "Heats";

    /** With no width and no count of heats, it is never taken for a table of sequences. */
    private static final List<String> HEADER = List.of(
            "Station",
            "Stage",
            "Start",
            "End",
            "Goes to",
            "Starts there",
            "Wait (min)",
            "Sequence",
            "Heat",
            "Grade",
            "Caster",
            "Casting starts",
            "State");

    private static final int STEP_COLUMNS = HEADER.indexOf("Sequence");
    private static final OutCell EMPTY = OutCell.of("");

    private record Row(int station, Instant start, List<OutCell> cells) {}

    private final Problem problem;
    private final Map<Heat.Key, List<HeatStep>> planned;
    private final Map<Heat.Key, List<HeatStep>> begun;

    private HeatTable(Problem problem, Plan plan) {
        this.problem = problem;
        planned = Heat.stepsByKey(plan.heats());
        begun = Heat.stepsByKey(problem.fixedHeats());
    }

    static OutTable of(Problem problem, Plan plan) {
        HeatTable table = new HeatTable(problem, plan);
        return new OutTable(
                SHEET,
                HEADER,
                Casting.toBeTimed(problem, plan.sequences()).stream()
                        .flatMap(heat -> table.rows(heat).stream())
                        .sorted(Comparator.comparingInt(Row::station).thenComparing(Row::start))
                        .map(Row::cells)
                        .toList());
    }

    private List<Row> rows(Casting heat) {
        MeltShop shop = Objects.requireNonNull(problem.plant().meltShop());
        List<HeatStep> stops = new ArrayList<>(planned.getOrDefault(heat.key(), List.of()));
        int steps = stops.size();
        List<Row> rows = new ArrayList<>();
        if (steps < shop.stepsOf(heat.pattern().grade()).size()) {
            rows.add(new Row(-1, heat.start(), cells(Collections.nCopies(STEP_COLUMNS, EMPTY), heat, "unfed")));
        } else {
            stops.add(new HeatStep(heat.sequence().caster(), heat.start(), heat.end()));
        }
        for (int i = 0; i < steps; i++) {
            HeatStep step = stops.get(i);
            MeltShop.Station station = shop.station(step.station()).orElseThrow();
            List<OutCell> cells = new ArrayList<>(List.of(
                    OutCell.of(station.id()), OutCell.of(station.stage()), time(step.start()), time(step.end())));
            cells.addAll(i + 1 < stops.size() ? onward(shop, step, stops.get(i + 1)) : List.of(EMPTY, EMPTY, EMPTY));
            String state = i < begun.getOrDefault(heat.key(), List.of()).size() ? "begun" : "planned";
            rows.add(new Row(shop.stations().indexOf(station), step.start(), cells(cells, heat, state)));
        }
        return rows;
    }

    private List<OutCell> onward(MeltShop shop, HeatStep step, HeatStep next) {
        long wait = Duration.between(step.end(), next.start()).toMinutes()
                - shop.transferMinutes(step.station(), next.station());
        return List.of(OutCell.of(next.station()), time(next.start()), OutCell.of((double) Math.max(0, wait), 0));
    }

    private List<OutCell> cells(List<OutCell> ofTheStep, Casting heat, String state) {
        return Stream.concat(
                        ofTheStep.stream(),
                        Stream.of(
                                OutCell.of(heat.sequence().id()),
                                OutCell.of(heat.number(), 0),
                                OutCell.of(heat.pattern().grade()),
                                OutCell.of(heat.sequence().caster()),
                                time(heat.start()),
                                OutCell.of(state)))
                .toList();
    }

    private OutCell time(Instant time) {
        return OutCell.of(time, problem.plant().zone());
    }
}
