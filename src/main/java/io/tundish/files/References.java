package io.tundish.files;

import io.tundish.model.CasterState;
import io.tundish.model.Casting;
import io.tundish.model.Grade;
import io.tundish.model.Heat;
import io.tundish.model.MeltShop;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import io.tundish.model.Supply;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Notes each name in a fact that its plant does not know. */
public final class References {
    private final Plant plant;
    private final Faults faults;
    private final String plantPath;

    public References(Plant plant, Faults faults) {
        this(plant, faults, "plant");
    }

    References(Plant plant, Faults faults, String plantPath) {
        this.plant = plant;
        this.faults = faults;
        this.plantPath = plantPath;
    }

    public void check(String path, Order order) {
        grade(path, "grade", order.pattern().grade());
        known(path, "group", order.group(), "group", plant::group);
    }

    public void check(String path, CasterState state) {
        caster(path, state.caster());
        Pattern pattern = state.pattern();
        grade(path, "grade", pattern == null ? null : pattern.grade());
    }

    public void check(String path, Outage outage) {
        caster(path, outage.caster());
        grade(path, "grade", outage.grade());
        checkStation(path, outage.station());
    }

    public void check(String path, Supply supply) {
        checkMaterial(path, supply.material());
    }

    public void check(String path, Stock stock) {
        grade(path, "grade", stock.pattern().grade());
    }

    public void check(String path, Sequence sequence) {
        caster(path, sequence.caster());
        each(
                Faults.at(path, "segments"),
                sequence.segments(),
                (at, segment) -> grade(at, "grade", segment.pattern().grade()));
    }

    public void checkMaterial(String path, String material) {
        known(path, "material", material, "material", plant::material);
    }

    public void checkStation(String path, @Nullable String station) {
        if (!faults.covers(Faults.at(plantPath, "meltShop"))) {
            known(path, "station", station, "station", plant::station);
        }
    }

    /** The begun steps of a heat of one of these sequences, which must fit the plant. */
    void check(String path, Heat heat, List<Sequence> fixed) {
        MeltShop shop = plant.meltShop();
        Sequence sequence = fixed.stream()
                .filter(one -> one.id().equals(heat.sequence()))
                .findFirst()
                .orElse(null);
        if (shop == null) {
            faults.add(path, "needs plant.meltShop, which is missing");
        } else if (sequence == null) {
            faults.add(Faults.at(path, "sequence"), Json.quoted(heat.sequence()) + " is not a fixed sequence");
        } else if (heat.number() > sequence.heats()) {
            faults.add(
                    Faults.at(path, "number"),
                    heat.number() + " is more than the sequence's " + sequence.heats() + " heats");
        } else {
            int steps = shop.stepsOf(Casting.of(plant, sequence)
                            .get(heat.number() - 1)
                            .pattern()
                            .grade())
                    .size();
            if (heat.steps().size() > steps) {
                faults.add(
                        Faults.at(path, "steps"),
                        "has " + heat.steps().size() + " steps, and the heat's route has " + steps);
            }
            each(Faults.at(path, "steps"), heat.steps(), (at, step) -> checkStation(at, step.station()));
        }
    }

    void checkPlant() {
        each(
                Faults.at(plantPath, "grades"),
                plant.grades(),
                (at, grade) -> grade.uses()
                        .keySet()
                        .forEach(material ->
                                known(at + ".uses", Json.printable(material), material, "material", plant::material)));
        each(
                Faults.at(plantPath, "grades"),
                plant.grades(),
                (at, better) -> each(
                        at + ".serves",
                        better.serves(),
                        (servedAt, served) -> grade(servedAt, "grade", served.grade())));
        each(
                Faults.at(plantPath, "casters"),
                plant.casters(),
                (at, caster) ->
                        each(at + ".rates", caster.rates(), (rateAt, rate) -> grade(rateAt, "grade", rate.grade())));
        each(Faults.at(plantPath, "changeover.gradePairs"), plant.changeovers().gradePairs(), (at, pair) -> {
            grade(at, "from", pair.from());
            grade(at, "to", pair.to());
        });
        each(Faults.at(plantPath, "mixes"), plant.mixes(), (at, mix) -> {
            grade(at, "from", mix.from());
            grade(at, "to", mix.to());
            grade(at, "becomes", mix.becomes());
        });
        MeltShop shop = plant.meltShop();
        // A list that could not be read would make every name in it unknown.
        if (shop != null && faults.isEmpty()) {
            checkMeltShop(Faults.at(plantPath, "meltShop"), shop);
        }
    }

    private void checkMeltShop(String path, MeltShop shop) {
        each(path + ".stations", shop.stations(), (at, station) -> {
            if (plant.caster(station.id()).isPresent()) {
                faults.add(at + ".id", Json.quoted(station.id()) + " is also a caster's id");
            }
        });
        each(path + ".routes", shop.routes(), (at, route) -> checkRoute(at, route, shop));
        each(path + ".transfers", shop.transfers(), (at, transfer) -> {
            known(at, "from", transfer.from(), "station", shop::station);
            if (plant.caster(transfer.to()).isEmpty()) {
                known(at, "to", transfer.to(), "station or caster", shop::station);
            }
        });
        List<String> unrouted = plant.grades().stream()
                .map(Grade::id)
                .filter(grade -> shop.route(grade).isEmpty())
                .map(Json::quoted)
                .toList();
        if (!unrouted.isEmpty()) {
            faults.add(
                    path + ".routes",
                    "has no route for " + String.join(", ", unrouted)
                            + "; name each grade in a route, or end with a route that has no grades");
        }
    }

    private void checkRoute(String path, MeltShop.Route route, MeltShop shop) {
        each(path + ".steps", route.steps(), (at, step) -> {
            if (shop.stationsOf(step.stage()).isEmpty()) {
                faults.add(
                        at + ".stage",
                        "no station has the stage " + Json.quoted(step.stage()) + "; add one to meltShop.stations");
            }
        });
    }

    static <T> void each(String path, List<T> items, BiConsumer<String, T> check) {
        for (int i = 0; i < items.size(); i++) {
            check.accept(path + "[" + i + "]", items.get(i));
        }
    }

    private void grade(String path, String field, @Nullable String id) {
        known(path, field, id, "grade", plant::grade);
    }

    private void caster(String path, @Nullable String id) {
        known(path, "caster", id, "caster", plant::caster);
    }

    private <T> void known(
            String path, String field, @Nullable String id, String kind, Function<String, Optional<T>> find) {
        // Where the plant's own list could not be read, every reference to it would repeat that one fault.
        if (id != null && find.apply(id).isEmpty() && !faults.covers(Faults.at(plantPath, kind + "s"))) {
            faults.add(Faults.at(path, field), Json.quoted(id) + " is not a " + kind + " of this plant");
        }
    }
}
