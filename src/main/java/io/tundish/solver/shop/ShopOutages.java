package io.tundish.solver.shop;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.solver.heats.Visit;
import io.tundish.solver.problem.Timeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The times in which a caster can get no heat of a grade, as outages that the search knows how to keep clear of: until the first
 * heat can be there, and while all the stations of a stage are down.
 */
public final class ShopOutages {
    private ShopOutages() {}

    /** None where the plant has no melt shop. */
    public static List<Outage> of(Problem problem, Timeline timeline) {
        MeltShop shop = problem.plant().meltShop();
        List<Outage> outages = new ArrayList<>();
        if (shop == null) {
            return outages;
        }
        ShopIndex index = new ShopIndex(problem.withFixedHeats(List.of()), shop);
        Map<String, List<Visit>> standstills = new HashMap<>();
        for (Caster caster : problem.plant().casters()) {
            for (Grade grade : problem.plant().grades()) {
                for (StepLead lead : StepLead.of(shop, grade.id(), List.of(caster))) {
                    for (Visit down : standstills.computeIfAbsent(lead.stage(), stage -> standstills(index, stage))) {
                        // The last heat that is through in time may wait, and then takes its own minutes on the caster.
                        long from = down.start() <= 0
                                ? -1
                                : (long) down.start() - lead.minutes() + lead.most() + caster.minutesPerHeat();
                        long to = (long) down.end() + lead.least();
                        if (from < Math.min(to, timeline.horizon())) {
                            outages.add(new Outage(
                                    "", timeline.instant(from), timeline.instant(to), caster.id(), grade.id(), null));
                        }
                    }
                }
            }
        }
        return outages;
    }

    /** The times at which no station of a stage takes a heat, which include all before now. */
    private static List<Visit> standstills(ShopIndex index, String stage) {
        List<Visit> common = List.of(new Visit(0, 0, Timeline.FAR));
        for (MeltShop.Station station : index.shop.stationsOf(stage)) {
            List<Visit> both = new ArrayList<>();
            for (Visit one : common) {
                for (Visit other : index.stations.blocked(index.shop.stations().indexOf(station))) {
                    both.add(new Visit(0, Math.max(one.start(), other.start()), Math.min(one.end(), other.end())));
                }
            }
            both.removeIf(down -> down.start() >= down.end());
            common = both;
        }
        return Stream.concat(Stream.of(new Visit(0, 0, 0)), common.stream()).toList();
    }
}
