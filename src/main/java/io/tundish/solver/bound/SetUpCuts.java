package io.tundish.solver.bound;

import io.tundish.model.Tonnes;
import java.util.Arrays;

/**
 * One day's cuts against slivers of a set-up: a tranche gets nothing from a grade unless a caster has come to that grade, and to a
 * width that suits. As prices, they take something off each tonne's gain and give it back as a bonus to whatever makes the set-up.
 */
final class SetUpCuts {
    /** How far the two kinds of price move in a step. */
    private static final double WIDTH_STEP = 5;

    private static final double GRADE_STEP = 2.5;
    /** Shares well below this move a price little. */
    private static final double SLIVER = 0.1;

    private final LotGraph graph;
    private final Multipliers byWidth;
    private final Multipliers byGrade;

    SetUpCuts(LotGraph graph) {
        this.graph = graph;
        byWidth = new Multipliers(graph.offers.length);
        byGrade = new Multipliers(graph.offers.length);
    }

    /** For a tonne. */
    double price(int offer) {
        return byWidth.price(offer) + byGrade.price(offer);
    }

    /** Fills in the bonus for coming to each node, and for coming to each grade. */
    void bonuses(double[] nodes, double[] grades) {
        for (int node = 0; node < nodes.length; node++) {
            Takers takers = graph.nodes[node].takers;
            double bonus = 0;
            for (int taker = 0; taker < takers.size(); taker++) {
                bonus += byWidth.price(takers.id(taker)) * takers.tonnes(taker);
            }
            nodes[node] = bonus;
        }
        Arrays.fill(grades, 0);
        for (int offer = 0; offer < graph.offers.length; offer++) {
            grades[graph.offers[offer].grade()] += byGrade.price(offer) * tonnes(offer);
        }
    }

    /** Moves the prices by what each offer got, and by how often each node and each grade was come to. */
    void adjust(double[] given, double[] nodes, double[] grades, double step) {
        double[] suiting = new double[given.length];
        for (int node = 0; node < nodes.length; node++) {
            Takers takers = graph.nodes[node].takers;
            for (int taker = 0; nodes[node] > 0 && taker < takers.size(); taker++) {
                suiting[takers.id(taker)] += nodes[node];
            }
        }
        for (int offer = 0; offer < given.length; offer++) {
            double share = given[offer] / tonnes(offer);
            push(byWidth, offer, share, suiting[offer], WIDTH_STEP * step);
            push(byGrade, offer, share, grades[graph.offers[offer].grade()], GRADE_STEP * step);
        }
    }

    private static void push(Multipliers cuts, int offer, double share, double setUps, double step) {
        cuts.push(offer, step * (share - setUps) / (share + setUps + SLIVER), Double.MAX_VALUE);
    }

    private double tonnes(int offer) {
        return Tonnes.of((double) graph.offers[offer].tranche().kg());
    }
}
