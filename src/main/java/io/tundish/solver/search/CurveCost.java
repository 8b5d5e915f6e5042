package io.tundish.solver.search;

import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.Part;
import java.util.Set;

/** The output's cost for a plain book: each pattern by its {@link Curves}, refined by {@link Shares}. */
final class CurveCost implements OutputCost {
    static final double SECONDS_PER_MOVE = 5e-7;

    private static final double SECONDS_PER_TRANCHE_DAY = 2e-7;

    final Output output;

    private final Shop shop;
    private final Shares shares;
    private double curvesTotal;
    private double price;
    private boolean refined;
    private double workSeconds;

    CurveCost(Shop shop, Curves curves, Set<Part> without) {
        this.shop = shop;
        output = new Output(shop, curves);
        shares = new Shares(shop, output, without);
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
        return shares.price(most);
    }

    @Override
    public void commit() {
        if (refined) {
            shares.commit();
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
        shares.refresh();
    }

    @Override
    public double total() {
        return curvesTotal + shares.total();
    }

    @Override
    public void look() {
        shares.tolls.look();
    }

    @Override
    public GroupPrices stepTolls(double pace) {
        return shares.tolls.step(pace);
    }

    @Override
    public void reprice(GroupPrices prices) {
        curvesTotal = output.use(new Curves(shop, prices));
        shares.refresh();
        workSeconds += SECONDS_PER_TRANCHE_DAY * shop.book.trancheCount() * shop.days;
    }

    @Override
    public double workSeconds(long moves) {
        return SECONDS_PER_MOVE * moves + workSeconds;
    }
}
