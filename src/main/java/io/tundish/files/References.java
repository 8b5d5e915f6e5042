package io.tundish.files;

import io.tundish.model.CasterState;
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
