package io.tundish.solver.search.cost;

import io.tundish.model.Mix;
import io.tundish.model.Sequence;
import io.tundish.model.Steel;
import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import io.tundish.solver.search.data.PatternInfo;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotStack;
import io.tundish.solver.search.schedule.OutputCost;
import io.tundish.solver.search.schedule.Schedule;
import java.util.List;
import java.util.stream.IntStream;

/** The output's cost for any book: the cheapest allocation at the groups' prices, found again for each edit. */
public final class FlowCost implements OutputCost {
    /** What a move takes before its allocation. */
    private static final double SECONDS_PER_MOVE = 2.5e-6;

    private static final double SECONDS_PER_ROOT_OF_TRANCHES = 1.3e-7;
    private static final int TRANCHES_SAMPLED = 50;

    /** No quick price is to be had for other steel, so such an edit is never ruled out before it is refined. */
    private static final double UNKNOWN = -1e100;

    /** A smaller book is priced exactly, which is quick enough. */
    private static final int LEAST_TRANCHES_FOR_ROUGHNESS = 200;

    private static final double ROUGHNESS = 0.8;

    private static final long BYTES_PER_MATCH = 40;

    public final OrderFlow flow;

    private final SearchData data;
    private final GroupMultipliers multipliers;

    private boolean refined;

    public FlowCost(SearchData data, GroupPrices prices) {
        this.data = data;
        multipliers = new GroupMultipliers(data);
        flow = new OrderFlow(data.book, prices);
        flow.setRoughness(data.book.trancheCount() < LEAST_TRANCHES_FOR_ROUGHNESS ? 0 : ROUGHNESS, Budget.ENDLESS);
        data.book.stockKg().forEach((steel, kg) -> flow.supply(steel, OrderFlow.STOCK, kg));
        for (Sequence fixed : data.book.problem().fixed()) {
            int day = data.timeline.days().castDay(fixed.end());
            data.plant.steelOf(fixed).forEach((steel, kg) -> flow.supply(steel, day, kg));
        }
    }

    /** About the memory that it takes, if each segment is two heats. */
    static long bytes(SearchData data) {
        List<Tranche> tranches = data.book.tranches();
        int step = 1 + tranches.size() / TRANCHES_SAMPLED;
        double matches = IntStream.iterate(0, index -> index < tranches.size(), index -> index + step)
                .map(index -> data.book
                        .matches(new Steel(tranches.get(index).need().pattern(), null))
                        .size())
                .average()
                .orElse(0);
        double heats = Math.min(
                (double) tranches.stream().mapToLong(Tranche::kg).sum() / data.plant.heatKg(),
                data.plant.casters().stream()
                        .mapToDouble(caster -> (double) data.timeline.horizon() / caster.minutesPerHeat())
                        .sum());
        return (long) (BYTES_PER_MATCH * matches * heats / 2) + (long) Double.BYTES * tranches.size() * data.days;
    }

    /** About how long a move takes with its allocation. */
    static double secondsPerMove(OrderBook book) {
        return SECONDS_PER_MOVE + SECONDS_PER_ROOT_OF_TRANCHES * Math.sqrt((double) book.trancheCount());
    }

    @Override
    public double estimate(LotStack touched) {
        for (int i = 0; i < touched.size(); i++) {
            if (!castsTheSame(touched.get(i))) {
                return UNKNOWN;
            }
        }
        return 0;
    }

    private static boolean castsTheSame(Lot lot) {
        Lot before = lot.before;
        return lot.inLine
                && before.inLine
                && lot.chain == before.chain
                && lot.heats == before.heats
                && lot.castDay == before.castDay
                && lot.chain.parts[0].steels[lot.caster].equals(lot.chain.parts[0].steels[before.caster]);
    }

    @Override
    public double settle(LotStack touched) {
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            if (!castsTheSame(lot)) {
                add(lot.before, -1);
                add(lot, 1);
            }
        }
        return 0;
    }

    private void add(Lot lot, int sign) {
        PatternInfo[] parts = lot.chain.parts;
        for (int segment = 0; lot.inLine && segment < parts.length; segment++) {
            PatternInfo part = parts[segment];
            long kg = lot.heatsOf(segment) * data.plant.heatKg();
            Mix mix = segment == 0 ? null : data.patterns.mix(parts[segment - 1], part);
            if (mix != null) {
                PatternInfo made = data.patterns.of(data.patterns.gradeIndex(mix.becomes()), part.widthMm);
                flow.add(made.steels[lot.caster], lot.castDay, sign * mix.kg());
                kg -= mix.kg();
            }
            flow.add(part.steels[lot.caster], lot.castDay, sign * kg);
        }
    }

    @Override
    public double refine(double most) {
        double before = flow.cost();
        refined = flow.settle(before + most);
        return refined ? flow.cost() - before : Schedule.BROKEN;
    }

    @Override
    public void commit() {
        if (!refined) {
            flow.settle(Schedule.BROKEN);
        }
        refined = false;
        flow.commit();
    }

    @Override
    public void rollback() {
        refined = false;
        flow.rollback();
    }

    @Override
    public void refresh() {
        // A commit always allocates.
    }

    @Override
    public double total() {
        return flow.cost();
    }

    @Override
    public List<Tranche> late() {
        return data.book.tranches().stream()
                .filter(tranche -> flow.lastDay(tranche.index()) > tranche.due())
                .toList();
    }

    @Override
    public void look() {
        // The groups are looked at once for each step, since that takes as long as some hundred moves.
    }

    @Override
    public GroupPrices stepMultipliers(double stepSize) {
        multipliers.follow(flow.groupKg());
        multipliers.look();
        return multipliers.step(stepSize);
    }

    @Override
    public void reprice(GroupPrices prices) {
        flow.reprice(prices);
    }

    @Override
    public double workSeconds(long moves) {
        return SECONDS_PER_MOVE * moves + flow.workSeconds();
    }
}
