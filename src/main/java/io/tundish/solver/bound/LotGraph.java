package io.tundish.solver.bound;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.Need;
import io.tundish.model.Plant;
import io.tundish.model.Tonnes;
import io.tundish.model.WidthBand;
import io.tundish.model.WidthChange;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The lots that some casters could cast, as paths through nodes. A node is a grade in a range of widths, and an arc is a width
 * change or a mix. Every real lot is among the paths, at no more than its cost, and with no fewer takers for its steel.
 */
final class LotGraph {
    /** A tranche with one of the grades that suit it. */
    record Offer(Tranche tranche, int grade, double price) {}

    /** A mix into a node, from another. Its tonnes come out as a third, which may be either of the two. */
    record MixArc(int from, int becomes, double tonnes, double cost) {}

    /** A grade in a range of widths. */
    static final class Node {
        final int grade;
        final Takers takers;
        /** What a heat takes of the casters' time, at least. */
        final double time;
        /** The nodes from which a width change leads here lie between these two. */
        int firstNeighbour;

        int lastNeighbour;
        MixArc[] mixes = new MixArc[0];

        private Node(int grade, Takers takers, double time) {
            this.grade = grade;
            this.takers = takers;
            this.time = time;
        }
    }

    final Plant plant;
    final List<Caster> casters;
    final Offer[] offers;
    final Node[] nodes;
    /** What a lot takes of the casters' time beside its heats, at least. */
    final double changeoverTime;

    private final List<WidthRanges.Range> ranges;

    /** The casters' steel must suit the same orders. */
    LotGraph(OrderBook book, List<Caster> casters, List<WidthRanges.Range> all) {
        this.casters = casters;
        plant = book.problem().plant();
        ranges = all.stream()
                .filter(range -> casters.stream().anyMatch(caster -> range.meets(caster.band())))
                .toList();
        changeoverTime =
                casters.stream().mapToDouble(this::changeoverTime).min().orElseThrow();
        offers = book.tranches().stream()
                .filter(tranche ->
                        casters.stream().anyMatch(caster -> tranche.need().takesThickness(caster.thicknessMm())))
                .flatMap(tranche -> tranche.need().gradeCosts().entrySet().stream()
                        .map(grade -> new Offer(tranche, indexOf(grade.getKey()), grade.getValue())))
                .toArray(Offer[]::new);
        List<List<Takers.Taker>> takers = takers();
        nodes = new Node[takers.size()];
        Arrays.setAll(nodes, node -> new Node(node / ranges.size(), new Takers(takers.get(node)), heatTime(node)));
        for (int node = 0; node < nodes.length; node++) {
            link(node);
        }
    }

    private int indexOf(String grade) {
        return plant.grades().indexOf(plant.grade(grade).orElseThrow());
    }

    private List<List<Takers.Taker>> takers() {
        List<List<Takers.Taker>> takers = Stream.<List<Takers.Taker>>generate(ArrayList::new)
                .limit((long) plant.grades().size() * ranges.size())
                .toList();
        for (int offer = 0; offer < offers.length; offer++) {
            Tranche tranche = offers[offer].tranche();
            Need need = tranche.need();
            for (int range = 0; range < ranges.size(); range++) {
                if (ranges.get(range).fromMm() <= need.maxWidthMm()
                        && ranges.get(range).toMm() >= need.minWidthMm()) {
                    takers.get(offers[offer].grade() * ranges.size() + range)
                            .add(new Takers.Taker(
                                    offer,
                                    Tonnes.of((double) tranche.kg()),
                                    need.widthCost(ranges.get(range)
                                            .nearestTo(need.pattern().widthMm()))));
                }
            }
        }
        return takers;
    }

    private double changeoverTime(Caster caster) {
        return plant.changeovers().base().minutes() / Capacity.timeUnit(plant, caster);
    }

    /** A caster whose changeover counts for more than the least spreads the rest over a lot of the greatest length. */
    private double heatTime(int node) {
        Grade grade = plant.grades().get(node / ranges.size());
        WidthRanges.Range range = ranges.get(node % ranges.size());
        return casters.stream()
                .filter(caster -> range.meets(caster.band()))
                .mapToDouble(caster -> fastestHeat(caster, grade, range) / Capacity.timeUnit(plant, caster)
                        + (changeoverTime(caster) - changeoverTime) / grade.maxHeats())
                .min()
                .orElseThrow();
    }

    private static int fastestHeat(Caster caster, Grade grade, WidthRanges.Range range) {
        int fastest = Integer.MAX_VALUE;
        for (Caster.Rate rate : caster.rates()) {
            WidthBand own = new WidthBand(rate.widthMm(), rate.widthMm());
            if ((rate.grade() == null || grade.id().equals(rate.grade()))
                    && range.meets(own)
                    && range.meets(rate.band())) {
                fastest = Math.min(fastest, rate.minutesPerHeat());
                if (Stream.of(own, rate.band())
                        .allMatch(band -> band.holds(range.fromMm()) && band.holds(range.toMm()))) {
                    return fastest;
                }
            }
        }
        return Math.min(fastest, caster.minutesPerHeat());
    }

    /** Segments that follow each other inside one range count as one, so no width change leads from a node to itself. */
    private void link(int index) {
        Node node = nodes[index];
        int range = index % ranges.size();
        WidthRanges.Range here = ranges.get(range);
        WidthChange change = plant.widthChange();
        int first = range;
        int last = range;
        while (change != null
                && first > 0
                && change.allows(/* fromMm= */ ranges.get(first - 1).toMm(), /* toMm= */ here.fromMm())) {
            first--;
        }
        while (change != null
                && last + 1 < ranges.size()
                && change.allows(ranges.get(last + 1).fromMm(), here.toMm())) {
            last++;
        }
        node.firstNeighbour = index - range + first;
        node.lastNeighbour = index - range + last;
        node.mixes = plant.mixes().stream()
                .filter(mix -> mix.to().equals(plant.grades().get(node.grade).id()))
                .map(mix -> new MixArc(
                        indexOf(mix.from()) * ranges.size() + range,
                        indexOf(mix.becomes()) * ranges.size() + range,
                        Tonnes.of((double) mix.kg()),
                        mix.cost()))
                .toArray(MixArc[]::new);
    }
}
