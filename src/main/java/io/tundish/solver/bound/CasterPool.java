package io.tundish.solver.bound;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.Plant;
import io.tundish.model.Tonnes;
import io.tundish.model.WidthChange;
import io.tundish.solver.problem.GradeSets;
import io.tundish.solver.problem.OrderBook;
import java.util.Arrays;
import java.util.stream.Stream;

/** Casters whose steel suits the same orders, and the lots that they would cast at some prices, a day at a time. */
final class CasterPool implements LotPaths.Visitor {
    /** What a typical core takes each day for an offer, for a taker at a node, and for a step along a path. */
    static final double SECONDS_PER_OFFER = 4e-8;

    private static final double SECONDS_PER_TAKER = 6e-9;
    private static final double SECONDS_PER_ARC = 1.5e-9;
    /** How often a lot is cast that gains nothing, times the nodes for each caster. */
    private static final double AT_NO_GAIN = 100;

    private static final double MOST_AT_NO_GAIN = 2;
    /** A lot that loses so many times the softness is not cast at all. */
    private static final double NEGLIGIBLE = 7;

    private final OrderBook book;
    private final Plant plant;
    private final LotGraph graph;
    private final LotPaths paths;
    private final RowPrices rows;
    private final DayLimits time;
    /** A caster may begin a day set up as it is. That is a limit like any other. */
    private final DayLimits heldSetUps;

    private final SetUpCuts[] cuts;
    private final LeastChangeovers changeovers;
    private final double heatTonnes;
    /** By grade, for a lot of one segment and for one of more. */
    private final int[][] minHeats;

    /** These hold for the day in hand: by offer, by node, and by grade. */
    private final double[] gains;

    private final double[] given;
    private final double[] nodeBonus;
    private final double[] nodeEntries;
    private final double[] gradeBonus;
    private final double[] gradeEntries;
    private final double[] leftover;
    private int day;

    private double times;

    CasterPool(OrderBook book, LotGraph graph, RowPrices rows, LeastChangeovers changeovers) {
        this.book = book;
        this.graph = graph;
        this.rows = rows;
        this.changeovers = changeovers;
        plant = graph.plant;
        paths = new LotPaths(graph);
        heatTonnes = Tonnes.of((double) plant.heatKg());
        time = DayLimits.of(Capacity.casterTime(book, graph.casters), plant.mostHeats());
        heldSetUps = DayLimits.of(Capacity.heldSetUps(book, graph.casters), 1);
        cuts = Stream.generate(() -> new SetUpCuts(graph))
                .limit(plant.horizonDays() + 1)
                .toArray(SetUpCuts[]::new);
        GradeSets families = GradeSets.byServesAndMixes(plant);
        minHeats = plant.grades().stream()
                .map(grade -> new int[] {
                    grade.minHeats(),
                    plant.grades().stream()
                            .filter(other -> families.of(other.id()) == families.of(grade.id()))
                            .mapToInt(Grade::minHeats)
                            .min()
                            .orElseThrow()
                })
                .toArray(int[][]::new);
        gains = new double[graph.offers.length];
        given = gains.clone();
        nodeBonus = new double[graph.nodes.length];
        nodeEntries = nodeBonus.clone();
        gradeBonus = new double[plant.grades().size()];
        gradeEntries = gradeBonus.clone();
        leftover = gradeBonus.clone();
    }

    /**
     * Casts each lot the more often the more it gains, and moves the pool's own prices by that.
     *
     * @param softness a lot that gains this much more is cast e times as often
     * @return the most that any plan's lots gain at the prices before the move, with what the pool's limits are worth
     */
    double respond(double softness, double step) {
        double most = time.worth() + heldSetUps.worth();
        for (day = 1; day <= plant.horizonDays(); day++) {
            price();
            paths.solve();
            double[] bestByHeats = bestByHeats();
            most += mostGain(bestByHeats);

            cast(softness, Arrays.stream(bestByHeats).max().orElseThrow());
            cuts[day].adjust(given, nodeEntries, gradeEntries, step / rows.lotTonnes);
        }
        time.adjust(step);
        heldSetUps.adjust(step);
        return most;
    }

    double secondsPerDay() {
        double seconds = SECONDS_PER_OFFER * graph.offers.length;
        for (LotGraph.Node node : graph.nodes) {
            int heats = plant.grades().get(node.grade).maxHeats();
            double arcsPerHeat = node.lastNeighbour - node.firstNeighbour + (1 + node.mixes.length) * (2 + heats / 2.0);
            seconds += SECONDS_PER_TAKER * node.takers.size() + SECONDS_PER_ARC * paths.layers() * heats * arcsPerHeat;
        }
        return seconds;
    }

    private void price() {
        double[] heatCost = new double[leftover.length];
        for (int grade = 0; grade < leftover.length; grade++) {
            leftover[grade] = book.leftoverCost(plant.grades().get(grade), day);
            heatCost[grade] = heatTonnes * leftover[grade] + rows.materialsOfAHeat(grade, day);
        }
        for (int index = 0; index < gains.length; index++) {
            LotGraph.Offer offer = graph.offers[index];
            gains[index] =
                    rows.gain(offer.tranche(), day) + leftover[offer.grade()] - offer.price() - cuts[day].price(index);
        }
        cuts[day].bonuses(nodeBonus, gradeBonus);
        for (LotGraph.Node node : graph.nodes) {
            node.takers.rank(gains, rows.lotTonnes);
        }
        WidthChange widthChange = plant.widthChange();
        double lotCost = plant.changeovers().base().cost() + graph.changeoverTime * time.price(day);
        for (int index = 0; index < graph.nodes.length; index++) {
            LotGraph.Node node = graph.nodes[index];
            paths.heatCost[index] = heatCost[node.grade] + node.time * time.price(day);
            paths.start[index] = Math.max(0, Math.max(byAnotherWidth(index), byAnotherGrade(index))) - lotCost;
            paths.entry[index] = nodeBonus[index] - (widthChange == null ? 0 : widthChange.cost());
            for (int way = 0; way < node.mixes.length; way++) {
                LotGraph.MixArc mix = node.mixes[way];
                LotGraph.Node made = graph.nodes[mix.becomes()];
                paths.mixEntry[index][way] = bonus(index)
                        + (isAThirdGrade(index, mix) ? bonus(mix.becomes()) : 0)
                        + made.takers.gain(mix.tonnes())
                        + mix.tonnes() * (leftover[node.grade] - leftover[made.grade])
                        - mix.cost();
            }
        }
    }

    private static boolean isAThirdGrade(int node, LotGraph.MixArc mix) {
        return mix.becomes() != node && mix.becomes() != mix.from();
    }

    private double bonus(int node) {
        return nodeBonus[node] + gradeBonus[graph.nodes[node].grade];
    }

    /** What a lot's changeover gains beyond its base cost, if the caster had the same grade and if it had not. */
    private double byAnotherWidth(int node) {
        return nodeBonus[node] - changeovers.ofWidth();
    }

    private double byAnotherGrade(int node) {
        return bonus(node) - Math.min(changeovers.ofGrade(graph.nodes[node].grade), heldSetUps.price(day));
    }

    private double[] bestByHeats() {
        double[] best = new double[paths.mostHeats + 1];
        for (int layer = 0; layer < paths.layers(); layer++) {
            for (int node = 0; node < graph.nodes.length; node++) {
                for (int heats = minHeats(layer, node); heats < best.length; heats++) {
                    double gain = paths.gain(layer, node, heats);
                    best[heats] = gain > best[heats] ? gain : best[heats];
                }
            }
        }
        return best;
    }

    private int minHeats(int layer, int node) {
        return minHeats[graph.nodes[node].grade][layer == 0 ? 0 : 1];
    }

    /** A caster's first lot of the day may have begun before it. The others lie inside the day, with their changeovers. */
    private double mostGain(double[] bestByHeats) {
        int minutes = book.timeline().endOf(day) - Math.max(0, book.timeline().endOf(day - 1));
        double most = 0;
        for (Caster caster : graph.casters) {
            double first = 0;
            double perMinute = 0;
            for (int heats = 1; heats < bestByHeats.length; heats++) {
                first = Math.max(first, bestByHeats[heats]);
                perMinute = Math.max(
                        perMinute,
                        bestByHeats[heats]
                                / ((double) heats * caster.fastestHeatMinutes()
                                        + plant.changeovers().base().minutes()));
            }
            most += first + perMinute * minutes;
        }
        return most;
    }

    private void cast(double softness, double bestGain) {
        Arrays.fill(given, 0);
        Arrays.fill(nodeEntries, 0);
        Arrays.fill(gradeEntries, 0);
        double atNoGain = Math.min(MOST_AT_NO_GAIN, AT_NO_GAIN * graph.casters.size() / graph.nodes.length);
        double least = bestGain - NEGLIGIBLE * softness;
        for (int layer = 0; layer < paths.layers(); layer++) {
            for (int node = 0; node < graph.nodes.length; node++) {
                for (int heats = minHeats(layer, node); heats <= paths.mostHeats; heats++) {
                    double gain = paths.gain(layer, node, heats);
                    if (gain > Math.min(least, -NEGLIGIBLE * softness)) {
                        times = atNoGain * (gain < 0 ? StrictMath.exp(gain / softness) : 1 + gain / softness);
                        paths.visit(layer, node, heats, this);
                    }
                }
            }
        }
        for (int offer = 0; offer < given.length; offer++) {
            if (given[offer] > 0) {
                rows.give(graph.offers[offer].tranche(), day, given[offer]);
            }
        }
    }

    @Override
    public void first(int node, int heats) {
        time.use(day, times * graph.changeoverTime);
        if (byAnotherGrade(node) > Math.max(0, byAnotherWidth(node))) {
            enter(node);
            heldSetUps.use(day, heldSetUps.price(day) < changeovers.ofGrade(graph.nodes[node].grade) ? times : 0);
        } else if (byAnotherWidth(node) > 0) {
            nodeEntries[node] += times;
        }
        segment(node, heats, 0);
    }

    @Override
    public void afterAWidthChange(int node, int heats) {
        nodeEntries[node] += times;
        segment(node, heats, 0);
    }

    @Override
    public void afterAMix(int node, int heats, LotGraph.MixArc mix) {
        enter(node);
        if (isAThirdGrade(node, mix)) {
            enter(mix.becomes());
        }
        graph.nodes[mix.becomes()].takers.give(mix.tonnes(), times, given);
        segment(node, heats, mix.tonnes());
    }

    private void enter(int node) {
        nodeEntries[node] += times;
        gradeEntries[graph.nodes[node].grade] += times;
    }

    private void segment(int index, int heats, double mixedTonnes) {
        LotGraph.Node node = graph.nodes[index];
        node.takers.give(heats * heatTonnes - mixedTonnes, times, given);
        time.use(day, times * heats * node.time);
        rows.cast(node.grade, day, times * heats);
    }
}
