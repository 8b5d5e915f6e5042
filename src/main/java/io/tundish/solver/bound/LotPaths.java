package io.tundish.solver.bound;

import io.tundish.model.Grade;
import io.tundish.model.Plant;
import io.tundish.model.Tonnes;
import java.util.Arrays;

/**
 * The most gainful lot that ends at each node of a {@link LotGraph} with each number of heats, by dynamic programming over its
 * segments. The caller fills in one day's prices and ranks the nodes' takers.
 */
final class LotPaths {
    static final double NONE = Double.NEGATIVE_INFINITY;

    /** Hears of a lot's segments, from the last to the first. */
    interface Visitor {
        void first(int node, int heats);

        void afterAWidthChange(int node, int heats);

        void afterAMix(int node, int heats, LotGraph.MixArc mix);
    }

    /** By node: what it gains to begin a lot there, and to come to it by a width change, and what each heat costs. */
    final double[] start;

    final double[] entry;
    final double[] heatCost;
    /** By node and by its mixes: what it gains to come that way. */
    final double[][] mixEntry;

    final int mostHeats;

    private final LotGraph graph;
    private final double heatTonnes;
    private final int[] maxHeats;
    /** By segments less one, then by node and heats: the best gain, its last segment's heats, and the node or mix before that. */
    private final double[][] best;

    private final int[][] lastHeats;
    private final int[][] cameBy;
    /** By node, by its mixes after one with none, and by heats: a segment's gain. */
    private final double[][][] segments;

    LotPaths(LotGraph graph) {
        this.graph = graph;
        Plant plant = graph.plant;
        int nodes = graph.nodes.length;
        heatTonnes = Tonnes.of((double) plant.heatKg());
        mostHeats = plant.mostHeats();
        maxHeats = plant.grades().stream().mapToInt(Grade::maxHeats).toArray();
        start = new double[nodes];
        entry = new double[nodes];
        heatCost = new double[nodes];
        mixEntry = Arrays.stream(graph.nodes)
                .map(node -> new double[node.mixes.length])
                .toArray(double[][]::new);
        segments = Arrays.stream(graph.nodes)
                .map(node -> new double[1 + node.mixes.length][1 + maxHeats[node.grade]])
                .toArray(double[][][]::new);
        best = new double[layers(plant)][nodes * (mostHeats + 1)];
        lastHeats = new int[best.length][best[0].length];
        cameBy = new int[best.length][best[0].length];
    }

    static int layers(Plant plant) {
        return plant.widthChange() == null && plant.mixes().isEmpty()
                ? 1
                : Math.min(plant.maxSegments(), plant.mostHeats());
    }

    int layers() {
        return best.length;
    }

    void solve() {
        for (double[] layer : best) {
            Arrays.fill(layer, NONE);
        }
        for (int node = 0; node < segments.length; node++) {
            priceSegments(node);
            for (int heats = 1; heats < segments[node][0].length; heats++) {
                best[0][cell(node, heats)] = start[node] + segments[node][0][heats];
            }
        }
        for (int layer = 1; layer < best.length; layer++) {
            for (int node = 0; node < segments.length; node++) {
                extendTo(layer, node);
            }
        }
    }

    private void priceSegments(int index) {
        LotGraph.Node node = graph.nodes[index];
        for (int way = 0; way < segments[index].length; way++) {
            double[] gains = segments[index][way];
            node.takers.gainsByHeats(heatTonnes, way == 0 ? 0 : node.mixes[way - 1].tonnes(), gains);
            for (int heats = 1; heats < gains.length; heats++) {
                gains[heats] -= heats * heatCost[index];
            }
        }
    }

    private void extendTo(int layer, int index) {
        LotGraph.Node node = graph.nodes[index];
        double[] before = best[layer - 1];
        for (int heats = layer; heats < maxHeats[node.grade]; heats++) {
            int from = -1;
            double gain = NONE;
            for (int other = node.firstNeighbour; other <= node.lastNeighbour; other++) {
                if (before[cell(other, heats)] > gain && other != index) {
                    gain = before[cell(other, heats)];
                    from = other;
                }
            }
            append(layer, index, heats, gain + entry[index], segments[index][0], from);
            for (int mix = 0; mix < node.mixes.length; mix++) {
                append(
                        layer,
                        index,
                        heats,
                        before[cell(node.mixes[mix].from(), heats)] + mixEntry[index][mix],
                        segments[index][mix + 1],
                        ~mix);
            }
        }
    }

    private void append(int layer, int node, int heatsBefore, double gainBefore, double[] segment, int by) {
        double[] gains = best[layer];
        for (int heats = 1, cell = cell(node, heatsBefore + 1); heatsBefore + heats < segment.length; heats++, cell++) {
            if (gainBefore + segment[heats] > gains[cell]) {
                gains[cell] = gainBefore + segment[heats];
                lastHeats[layer][cell] = heats;
                cameBy[layer][cell] = by;
            }
        }
    }

    private int cell(int node, int heats) {
        return node * (mostHeats + 1) + heats;
    }

    /** {@link #NONE} if there is no such lot. {@code layer} is its segments less one. */
    double gain(int layer, int node, int heats) {
        return best[layer][cell(node, heats)];
    }

    void visit(int layer, int node, int heats, Visitor visitor) {
        if (layer == 0) {
            visitor.first(node, heats);
            return;
        }
        int own = lastHeats[layer][cell(node, heats)];
        int by = cameBy[layer][cell(node, heats)];
        if (by >= 0) {
            visitor.afterAWidthChange(node, own);
            visit(layer - 1, by, heats - own, visitor);
        } else {
            visitor.afterAMix(node, own, graph.nodes[node].mixes[~by]);
            visit(layer - 1, graph.nodes[node].mixes[~by].from(), heats - own, visitor);
        }
    }
}
