package io.tundish.solver.search.cost;

import io.tundish.solver.SearchPart;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.Tranche;
import io.tundish.solver.search.data.CostCurves;
import io.tundish.solver.search.data.PatternTranches;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotStack;
import io.tundish.solver.search.schedule.OutputCost;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The output's cost for a plain book: each pattern by its {@link CostCurves}, refined by {@link AllocationEstimate}. */
public final class CurveCost implements OutputCost {
    static final double SECONDS_PER_MOVE = 5e-7;

    private static final double SECONDS_PER_TRANCHE_DAY = 2e-7;

    private static final double ROUNDING_TONNES = 1e-4;

    public final CumulativeOutput output;

    private final SearchData data;
    private final AllocationEstimate allocationEstimate;
    private double curvesTotal;
    private double price;
    private boolean refined;
    private double workSeconds;

    CurveCost(SearchData data, CostCurves curves, Set<SearchPart> without) {
        this.data = data;
        output = new CumulativeOutput(data, curves);
        allocationEstimate = new AllocationEstimate(data, output, without);
        curvesTotal = output.use(curves);
    }

    @Override
    public double estimate(LotStack touched) {
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            Lot before = lot.before;
            boolean cast = lot.inLine || lot.floating;
            if (cast && before.inLine && lot.chain == before.chain && lot.castDay == before.castDay) {
                output.resize(lot.chain, before.heats, lot.heats, lot.castDay);
                continue;
            }
            if (before.inLine) {
                output.add(before.chain, before.heats, before.castDay, -1);
            }
            if (cast) {
                output.add(lot.chain, lot.heats, lot.castDay, 1);
            }
        }
        price = output.price();
        return price;
    }

    @Override
    public double settle(LotStack touched) {
        boolean shifted = false;
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            if (lot.inLine && lot.castDay != lot.pricedDay) {
                output.add(lot.chain, lot.heats, lot.pricedDay, -1);
                output.add(lot.chain, lot.heats, lot.castDay, 1);
                shifted = true;
            }
        }
        if (shifted) {
            price = output.price();
        }
        return price;
    }

    @Override
    public double refine(double most) {
        refined = true;
        return allocationEstimate.price(most);
    }

    @Override
    public void commit() {
        if (refined) {
            allocationEstimate.commit();
        }
        refined = false;
        curvesTotal += price;
        output.commit();
    }

    @Override
    public void rollback() {
        refined = false;
        output.discard();
    }

    @Override
    public void refresh() {
        allocationEstimate.refresh();
    }

    @Override
    public double total() {
        return curvesTotal + allocationEstimate.total();
    }

    /** As if the earliest due were served first. */
    @Override
    public List<Tranche> late() {
        List<Tranche> late = new ArrayList<>();
        for (int pattern = 0; pattern < data.patternIndex.ordered; pattern++) {
            PatternTranches takers = data.patternIndex.takers[pattern];
            double dueTonnes = 0;
            for (int i = 0; i < takers.tranches.length && takers.tranches[i].due() <= data.days; i++) {
                dueTonnes += takers.tonnes[i];
                if (dueTonnes > output.tonnes(pattern, takers.tranches[i].due()) + ROUNDING_TONNES) {
                    late.add(takers.tranches[i]);
                }
            }
        }
        return late;
    }

    @Override
    public void look() {
        allocationEstimate.multipliers.look();
    }

    @Override
    public GroupPrices stepMultipliers(double stepSize) {
        return allocationEstimate.multipliers.step(stepSize);
    }

    @Override
    public void reprice(GroupPrices prices) {
        curvesTotal = output.use(new CostCurves(data, prices));
        allocationEstimate.refresh();
        workSeconds += SECONDS_PER_TRANCHE_DAY * data.book.trancheCount() * data.days;
    }

    @Override
    public double workSeconds(long moves) {
        return SECONDS_PER_MOVE * moves + workSeconds;
    }
}
