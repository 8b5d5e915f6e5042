package io.tundish.replan.snapshot;

import io.tundish.model.Grade;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Tonnes;
import io.tundish.solver.DateCost;
import io.tundish.solver.StabilityCost;
import java.time.Duration;
import java.time.Instant;

/** What it costs to depart from the published plan, for each occasion to do so. */
public record ChangePrices(Situation situation) {
    private static final double USUAL_CHANGE_SHARE = 0.2;
    private static final double FIRMNESS = 3;
    /** What {@link #daily} multiplies the price by. */
    private static final double DAILY_FIRMNESS = 1.5;

    /** A date's price, as a multiple of {@code changeCost}. */
    private static final double DATE_FACTOR = 1.5;

    /** The notice, and once the initial load is over the price of change. */
    public StabilityCost usual() {
        return priced(changeCost());
    }

    /** For the answer to an event, which should also leave the orders' dates alone. */
    public StabilityCost local() {
        return usual().withDates(DateCost.of(ofADate(), situation.allocated()));
    }

    /** For the solves of a new day. They have the whole horizon in which to find savings, so they can leave the crews alone. */
    public StabilityCost daily() {
        return priced(DAILY_FIRMNESS * changeCost());
    }

    /** The notice, and a high price for any change however far off, so that a plan changes only where it must. */
    public StabilityCost firm() {
        return new StabilityCost(
                situation.open(),
                notBefore(),
                FIRMNESS * usualChangeCost(situation.problem().plant()),
                Double.POSITIVE_INFINITY,
                situation.timed(),
                DateCost.NONE);
    }

    /** The price of giving an order another completion date in answer to an event. */
    public double ofADate() {
        return DATE_FACTOR * changeCost();
    }

    private StabilityCost priced(double changeCost) {
        return new StabilityCost(situation.open(), notBefore(), changeCost).withHeats(situation.timed());
    }

    private Instant notBefore() {
        Problem problem = situation.problem();
        return problem.now()
                .plus(Duration.ofMinutes(problem.plant().replanning().noticeMinutes()));
    }

    private double changeCost() {
        return situation.ledger().load().goesOn()
                ? 0
                : changeCost(situation.problem().plant());
    }

    /** A plant's own {@code changeCost}, or else the usual one. */
    public static double changeCost(Plant plant) {
        Double stated = plant.replanning().changeCost();
        return stated != null ? stated : usualChangeCost(plant);
    }

    /** A share of what a base changeover costs, with a heat that is a day late. */
    private static double usualChangeCost(Plant plant) {
        return USUAL_CHANGE_SHARE
                * (plant.changeovers().base().cost()
                        + Tonnes.of((double) plant.heatKg())
                                * plant.grades().stream()
                                        .mapToDouble(Grade::lateCost)
                                        .min()
                                        .orElseThrow());
    }
}
