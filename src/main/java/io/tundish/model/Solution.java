package io.tundish.model;

import java.util.List;

/** A plan that has passed the judge. There is no other way to make one, so whatever takes it gets a valid plan. */
public final class Solution {
    private static final double WIDEST_TELLING_GAP = 0.5;

    private final Plan plan;
    private final Cost cost;
    private final KeyFigures keyFigures;
    private final List<SequenceBreak> breaks;
    private final double lowerBound;

    private Solution(Plan plan, Cost cost, KeyFigures keyFigures, List<SequenceBreak> breaks, double lowerBound) {
        this.breaks = breaks;
        this.plan = plan;
        this.cost = cost;
        this.keyFigures = keyFigures;
        this.lowerBound = lowerBound;
    }

    /**
     * Judges a plan. Its bound is zero, which holds because no cost is negative.
     *
     * @throws IllegalStateException if the plan breaks a rule
     */
    public static Solution judged(Problem problem, Plan plan) {
        SteelBalance balance = new SteelBalance(problem, plan);
        Verdict verdict = Judge.judge(balance, plan.heats());
        if (!verdict.valid()) {
            throw new IllegalStateException("the judge refused the plan: "
                    + verdict.breaches().stream().limit(5).toList());
        }
        return new Solution(plan, verdict.cost(), KeyFigures.of(balance), SequenceBreak.of(verdict.unfed()), 0);
    }

    /**
     * The same plan with a proven bound on the cost of every valid plan.
     *
     * @throws IllegalStateException if this plan itself disproves the bound
     */
    public Solution withLowerBound(double bound) {
        if (bound > cost.total() + cost.slack()) {
            throw new IllegalStateException(
                    "the bound " + bound + " is above the cost " + cost.total() + " of a valid plan");
        }
        return new Solution(plan, cost, keyFigures, breaks, Math.max(lowerBound, Math.min(bound, cost.total())));
    }

    public Plan plan() {
        return plan;
    }

    public Cost cost() {
        return cost;
    }

    public KeyFigures keyFigures() {
        return keyFigures;
    }

    /** The fixed sequences that the melt shop cannot feed to their ends. */
    public List<SequenceBreak> breaks() {
        return breaks;
    }

    public double lowerBound() {
        return lowerBound;
    }

    /** The share of the cost that the bound leaves unproven. */
    public double gap() {
        return optimal() ? 0 : 1 - lowerBound / cost.total();
    }

    /** Whether a gap says something of its plan. A wider one says only that no strong bound is known yet. */
    public static boolean isTelling(double gap) {
        return gap <= WIDEST_TELLING_GAP;
    }

    /** Whether the bound proves that no plan is cheaper by half a cent or more. */
    public boolean optimal() {
        return cost.total() - lowerBound < 0.005;
    }
}
