package io.tundish.files;

import static io.tundish.files.FactWriter.decimal;
import static io.tundish.files.FactWriter.optional;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.model.Caster;
import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Group;
import io.tundish.model.MeltShop;
import io.tundish.model.Mix;
import io.tundish.model.Plant;
import io.tundish.model.Replanning;
import io.tundish.model.Tonnes;
import io.tundish.model.WidthChange;
import io.tundish.model.WidthRange;
import java.time.ZoneOffset;

/** Writes the {@code plant} object in the form that {@link PlantReader} reads. */
public final class PlantWriter {
    private PlantWriter() {}

    public static ObjectNode plant(Plant plant) {
        ObjectNode out = Json.object()
                .put("id", plant.id())
                .put(
                        "zone",
                        plant.zone().equals(ZoneOffset.UTC)
                                ? "UTC"
                                : plant.zone().getId())
                .put("dayStartsAt", plant.dayStartsAt().toString())
                .put("horizonDays", plant.horizonDays())
                .put("heatTonnes", Tonnes.exact(plant.heatKg()))
                .put("maxSegments", plant.maxSegments())
                .put("minDemandShare", decimal(plant.minDemandShare()));
        out.set("grades", Json.array(plant.grades(), GradeFields::write));
        out.set("casters", Json.array(plant.casters(), PlantWriter::caster));
        out.set("changeover", changeovers(plant.changeovers()));
        WidthChange widthChange = plant.widthChange();
        if (widthChange != null) {
            ObjectNode rule = out.putObject("widthChange").put("cost", decimal(widthChange.cost()));
            optional(rule, "maxStepMm", widthChange.maxStepMm());
            rule.put("narrowingOnly", widthChange.narrowingOnly());
        }
        WidthRange range = plant.widthRange();
        if (!range.equals(WidthRange.NONE)) {
            out.putObject("widthRange")
                    .put("narrowerMm", range.narrowerMm())
                    .put("widerMm", range.widerMm())
                    .put("costPerMm", decimal(range.costPerMm()));
        }
        if (!plant.castWidthsMm().isEmpty()) {
            plant.castWidthsMm().forEach(out.putArray("castWidthsMm")::add);
        }
        out.set("mixes", Json.array(plant.mixes(), PlantWriter::mix));
        out.set("groups", Json.array(plant.groups(), PlantWriter::group));
        out.set(
                "materials",
                Json.array(
                        plant.materials(),
                        material -> Json.object().put("id", material.id()).put("carriesOver", material.carriesOver())));
        MeltShop shop = plant.meltShop();
        if (shop != null) {
            out.set("meltShop", meltShop(shop));
        }
        return plant.replanning().equals(Replanning.USUAL)
                ? out
                : out.set("replanning", replanning(plant.replanning()));
    }

    private static ObjectNode replanning(Replanning replanning) {
        ObjectNode out = Json.object()
                .put("frozenMinutes", replanning.frozenMinutes())
                .put("noticeMinutes", replanning.noticeMinutes());
        optional(out, "changeCost", replanning.changeCost());
        out.put("minGainShare", decimal(replanning.minGainShare()))
                .put("deliveryToleranceShare", decimal(replanning.deliveryToleranceShare()))
                .put("requireReports", replanning.requireReports());
        if (replanning.quantities() != Replanning.USUAL.quantities()) {
            out.put("quantities", Words.of(replanning.quantities()));
        }
        if (replanning.erpBooksBy() != Replanning.USUAL.erpBooksBy()) {
            out.put("erpBooksBy", Words.of(replanning.erpBooksBy()));
        }
        return out;
    }

    private static ObjectNode caster(Caster caster) {
        ObjectNode out = Json.object().put("id", caster.id()).put("minutesPerHeat", caster.minutesPerHeat());
        FactWriter.band(out, caster.band());
        optional(out, "thicknessMm", caster.thicknessMm());
        return out.set("rates", Json.array(caster.rates(), PlantWriter::rate));
    }

    private static ObjectNode rate(Caster.Rate rate) {
        ObjectNode out = Json.object();
        optional(out, "grade", rate.grade());
        optional(out, "widthMm", rate.widthMm());
        return FactWriter.band(out, rate.band()).put("minutesPerHeat", rate.minutesPerHeat());
    }

    private static ObjectNode changeovers(Changeovers table) {
        ObjectNode out = Json.object();
        part(out.putObject("base"), table.base());
        part(out.putObject("grade"), table.grade());
        part(out.putObject("width"), table.width());
        Changeovers.WidthJump jump = table.widthJump();
        if (jump != null) {
            part(out.putObject("widthJump").put("overMm", jump.overMm()), jump.part());
        }
        out.set(
                "gradePairs",
                Json.array(
                        table.gradePairs(),
                        pair -> part(Json.object().put("from", pair.from()).put("to", pair.to()), pair.part())));
        out.set(
                "widthPairs",
                Json.array(
                        table.widthPairs(),
                        pair -> part(Json.object().put("from", pair.from()).put("to", pair.to()), pair.part())));
        return out;
    }

    private static ObjectNode part(ObjectNode out, Changeover part) {
        return out.put("minutes", part.minutes()).put("cost", decimal(part.cost()));
    }

    private static ObjectNode mix(Mix mix) {
        return Json.object()
                .put("from", mix.from())
                .put("to", mix.to())
                .put("tonnes", Tonnes.exact(mix.kg()))
                .put("becomes", mix.becomes())
                .put("cost", decimal(mix.cost()));
    }

    private static ObjectNode group(Group group) {
        return Json.object()
                .put("id", group.id())
                .put("tonnesPerDay", Tonnes.exact(group.kgPerDay()))
                .put("toleranceTonnes", Tonnes.exact(group.toleranceKg()))
                .put("shortfallCost", decimal(group.shortfallCost()))
                .put("aheadTonnes", Tonnes.exact(group.aheadKg()))
                .set(
                        "targets",
                        Json.array(
                                group.targets(),
                                target -> Json.object()
                                        .put("date", target.date().toString())
                                        .put("tonnes", Tonnes.exact(target.kg()))));
    }

    private static ObjectNode meltShop(MeltShop shop) {
        ObjectNode out = Json.object();
        out.set(
                "stations",
                Json.array(
                        shop.stations(),
                        station -> Json.object().put("id", station.id()).put("stage", station.stage())));
        out.set("routes", Json.array(shop.routes(), PlantWriter::route));
        out.put("transferMinutes", shop.transferMinutes());
        out.set(
                "transfers",
                Json.array(
                        shop.transfers(),
                        pair -> Json.object()
                                .put("from", pair.from())
                                .put("to", pair.to())
                                .put("minutes", pair.minutes())));
        optional(out, "maxWaitMinutes", shop.maxWaitMinutes());
        return out.put("waitCost", decimal(shop.waitCost()))
                .put("detailHours", decimal(shop.detailHours()))
                .put("unfedCost", decimal(shop.unfedCost()));
    }

    private static ObjectNode route(MeltShop.Route route) {
        ObjectNode out = Json.object();
        if (!route.grades().isEmpty()) {
            route.grades().forEach(out.putArray("grades")::add);
        }
        return out.set(
                "steps",
                Json.array(
                        route.steps(),
                        step -> Json.object().put("stage", step.stage()).put("minutes", step.minutes())));
    }
}
