package io.tundish.solver.search.schedule;

import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.Tranche;
import java.util.List;

/**
 * What the lots' steel costs once it is allocated, and the price of an edit to it. The price is asked in steps of rising
 * effort: {@link #estimate}, {@link #settle}, and, for an edit that may be kept, {@link #refine}.
 */
public interface OutputCost {
    /** A quick price, if each lot is cast on the day that the move expects. Only a higher one rules an edit out. */
    double estimate(LotStack touched);

    /** The price so far, now that each lot has its caster and its day. */
    double settle(LotStack touched);

    /** The rest of the price; infinite as soon as that looks to be {@code most} or more. */
    double refine(double most);

    void commit();

    void rollback();

    /** Makes up for the edits that were kept without being refined. */
    void refresh();

    /** The cost with the groups' prices. */
    double total();

    /** The tranches that are due inside the horizon and do not get all their steel by then. */
    List<Tranche> late();

    /** Notes how the groups stand just now. */
    void look();

    /** Moves the groups' multipliers by how they have stood, and gives their prices. */
    GroupPrices stepMultipliers(double stepSize);

    void reprice(GroupPrices prices);

    /** About how long a typical core would have taken for so many moves, and for all that was priced so far. */
    double workSeconds(long moves);
}
