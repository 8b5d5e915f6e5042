package io.tundish.files;

import io.tundish.model.Caster;
import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Grade;
import io.tundish.model.Group;
import io.tundish.model.Material;
import io.tundish.model.MeltShop;
import io.tundish.model.Mix;
import io.tundish.model.Plant;
import io.tundish.model.Replanning;
import io.tundish.model.Tonnes;
import io.tundish.model.WidthBand;
import io.tundish.model.WidthChange;
import io.tundish.model.WidthRange;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads the {@code plant} object, and checks all that it says of itself. */
public final class PlantReader {
    static final int MAX_HEATS = 1000;
    private static final int MAX_DAYS = 1000;
    private static final int MAX_SEGMENTS = 100;
    private static final int MAX_MINUTES = 100_000;
    private static final double MAX_DETAIL_HOURS = 24_000;
    static final int MAX_SHARE = 1000;
    private static final long MAX_HEAT_KG = 100_000L * Tonnes.KG;

    private PlantReader() {}

    public static Plant plant(Fields in) {
        Plant plant = new Plant(
                in.id("id"),
                in.orElse(
                        "zone",
                        name -> in.parsed(name, "a time zone such as Europe/Berlin", ZoneOffset.UTC, PlantReader::zone),
                        ZoneId.of("UTC")),
                in.orElse(
                        "dayStartsAt",
                        name -> in.parsed(
                                name, "a time of day such as 06:00", LocalTime.MIDNIGHT, PlantReader::timeOfDay),
                        LocalTime.MIDNIGHT),
                in.whole("horizonDays", 1, MAX_DAYS),
                in.kg("heatTonnes"),
                in.orElse("maxSegments", name -> in.whole(name, 1, MAX_SEGMENTS), 2),
                in.orElse("minDemandShare", name -> in.number(name, MAX_SHARE), 0.5),
                atLeastOne(in, "grades", in.listById("grades", GradeFields::read, Grade::id)),
                atLeastOne(in, "casters", in.listById("casters", PlantReader::caster, Caster::id)),
                in.orElse("changeover", name -> in.object(name, PlantReader::changeovers), Changeovers.NONE),
                in.optional("widthChange", name -> in.object(name, PlantReader::widthChange)),
                in.uniqueList("mixes", PlantReader::mix, mix -> pairName(mix.from(), mix.to()), "from", "to"),
                in.listById("groups", PlantReader::group, Group::id),
                in.listById("materials", PlantReader::material, Material::id),
                in.orElse("replanning", name -> in.object(name, PlantReader::replanning), Replanning.USUAL),
                in.orElse("widthRange", name -> in.object(name, PlantReader::widthRange), WidthRange.NONE),
                in.wholeList("castWidthsMm", 1, FactReader.MAX_WIDTH_MM),
                in.optional("meltShop", name -> in.object(name, PlantReader::meltShop)));
        if (plant.id().contains("/")) {
            in.fault("id", Json.quoted(plant.id()) + " holds a /, which event keys reserve");
        }
        if (plant.heatKg() == 0 || plant.heatKg() > MAX_HEAT_KG) {
            in.fault("heatTonnes", "must be more than 0 and at most " + Tonnes.text(MAX_HEAT_KG));
        }
        for (int i = 0; i < plant.mixes().size() && in.sound("heatTonnes"); i++) {
            long kg = plant.mixes().get(i).kg();
            if (kg > plant.heatKg()) {
                in.fault(
                        "mixes[" + i + "].tonnes",
                        Tonnes.text(kg) + " is more than one heat of " + Tonnes.text(plant.heatKg()));
            }
        }
        if (!plant.castWidthsMm().isEmpty()
                && in.sound("casters")
                && plant.casters().stream()
                        .noneMatch(caster -> plant.castWidthsMm().stream().anyMatch(caster::takes))) {
            in.fault("castWidthsMm", "holds no width that a caster takes, so nothing could be cast");
        }
        new References(plant, in.faults(), in.path()).checkPlant();

        return plant;
    }

    private static WidthRange widthRange(Fields in) {
        Function<String, Integer> reach = name -> distance(in, name);
        return new WidthRange(
                in.orElse("narrowerMm", reach, 0), in.orElse("widerMm", reach, 0), costOrZero(in, "costPerMm"));
    }

    private static int distance(Fields in, String name) {
        return in.whole(name, 0, FactReader.MAX_WIDTH_MM);
    }

    private static Replanning replanning(Fields in) {
        Replanning usual = Replanning.USUAL;
        Function<String, Integer> minutes = name -> in.whole(name, 0, MAX_MINUTES);
        Function<String, Double> share = name -> in.number(name, 1);
        return new Replanning(
                in.orElse("frozenMinutes", minutes, usual.frozenMinutes()),
                in.orElse("noticeMinutes", minutes, usual.noticeMinutes()),
                in.optional("changeCost", in::cost),
                in.orElse("minGainShare", share, usual.minGainShare()),
                in.orElse("deliveryToleranceShare", share, usual.deliveryToleranceShare()),
                in.orElse("requireReports", in::flag, usual.requireReports()),
                in.orElse("quantities", name -> in.choice(name, Replanning.Quantities.values()), usual.quantities()),
                in.orElse("erpBooksBy", name -> in.choice(name, Replanning.ErpBooksBy.values()), usual.erpBooksBy()));
    }

    private static ZoneId zone(String name) {
        // Region names only: "+01:00" would silently ignore the clock changes.
        if (!ZoneId.getAvailableZoneIds().contains(name)) {
            throw new DateTimeException(name);
        }
        return ZoneId.of(name);
    }

    private static LocalTime timeOfDay(String text) {
        LocalTime time = LocalTime.parse(text);
        if (!time.truncatedTo(ChronoUnit.MINUTES).equals(time)) {
            throw new DateTimeException(text);
        }
        return time;
    }

    private static <T> List<T> atLeastOne(Fields in, String name, List<T> items) {
        if (items.isEmpty()) {
            in.fault(name, in.has(name) ? "is empty; a plant needs at least one" : "is missing");
        }
        return items;
    }

    private static Caster caster(Fields in) {
        String id = in.id("id");
        int minutes = heatMinutes(in);
        WidthBand band = FactReader.band(in);
        return new Caster(
                id,
                minutes,
                band.minMm(),
                band.maxMm(),
                in.list("rates", PlantReader::rate),
                FactReader.thickness(in, "thicknessMm"));
    }

    private static Caster.Rate rate(Fields in) {
        return new Caster.Rate(
                in.optional("grade", in::id),
                in.optional("widthMm", name -> FactReader.width(in, name)),
                heatMinutes(in),
                FactReader.bandInPlaceOfWidth(in));
    }

    private static int heatMinutes(Fields in) {
        return in.whole("minutesPerHeat", 1, MAX_MINUTES);
    }

    private static Changeovers changeovers(Fields in) {
        Function<String, Changeover> part = name -> in.object(name, PlantReader::part);
        return new Changeovers(
                in.orElse("base", part, Changeover.NONE),
                in.orElse("grade", part, Changeover.NONE),
                in.orElse("width", part, Changeover.NONE),
                pairs(in, "gradePairs", Fields::id),
                pairs(in, "widthPairs", FactReader::width),
                in.optional(
                        "widthJump",
                        name -> in.object(
                                name, jump -> new Changeovers.WidthJump(distance(jump, "overMm"), part(jump)))));
    }

    private static <T> List<Changeovers.Pair<T>> pairs(Fields in, String name, BiFunction<Fields, String, T> end) {
        return in.uniqueList(
                name,
                pair -> new Changeovers.Pair<>(end.apply(pair, "from"), end.apply(pair, "to"), part(pair)),
                pair -> pairName(pair.from(), pair.to()),
                "from",
                "to");
    }

    private static String pairName(Object from, Object to) {
        return "the change from \"" + from + "\" to \"" + to + '"';
    }

    private static Changeover part(Fields in) {
        return new Changeover(in.orElse("minutes", name -> in.whole(name, 0, MAX_MINUTES), 0), costOrZero(in, "cost"));
    }

    private static WidthChange widthChange(Fields in) {
        return new WidthChange(
                costOrZero(in, "cost"),
                in.optional("maxStepMm", name -> distance(in, name)),
                in.orElse("narrowingOnly", in::flag, false));
    }

    private static Mix mix(Fields in) {
        Mix mix = new Mix(in.id("from"), in.id("to"), in.kg("tonnes"), in.id("becomes"), costOrZero(in, "cost"));
        if (in.sound("from") && mix.from().equals(mix.to())) {
            in.fault("to", Json.quoted(mix.to()) + " is the same as from; a mix changes the grade");
        }
        return mix;
    }

    private static Group group(Fields in) {
        return new Group(
                in.id("id"),
                in.kg("tonnesPerDay"),
                in.uniqueList(
                        "targets",
                        target -> new Group.Target(target.date("date"), target.kg("tonnes")),
                        target -> target.date().toString(),
                        "date"),
                in.orElse("toleranceTonnes", in::kg, 0L),
                costOrZero(in, "shortfallCost"),
                in.orElse("aheadTonnes", in::kg, 0L));
    }

    private static Material material(Fields in) {
        return new Material(in.id("id"), in.orElse("carriesOver", in::flag, true));
    }

    private static double costOrZero(Fields in, String name) {
        return in.orElse(name, in::cost, 0.0);
    }

    private static MeltShop meltShop(Fields in) {
        Function<String, Integer> minutes = name -> in.whole(name, 0, MAX_MINUTES);
        return new MeltShop(
                in.listById(
                        "stations",
                        station -> new MeltShop.Station(station.id("id"), station.id("stage")),
                        MeltShop.Station::id),
                in.list("routes", PlantReader::route),
                in.orElse("transferMinutes", minutes, 0),
                in.uniqueList(
                        "transfers",
                        pair -> new MeltShop.Transfer(
                                pair.id("from"), pair.id("to"), pair.whole("minutes", 0, MAX_MINUTES)),
                        pair -> "the transfer from " + Json.quoted(pair.from()) + " to " + Json.quoted(pair.to()),
                        "from",
                        "to"),
                in.optional("maxWaitMinutes", minutes),
                in.orElse("waitCost", in::cost, 0.0),
                in.orElse("detailHours", name -> in.number(name, MAX_DETAIL_HOURS), MeltShop.USUAL_DETAIL_HOURS),
                in.orElse("unfedCost", in::cost, MeltShop.USUAL_UNFED_COST));
    }

    private static MeltShop.Route route(Fields in) {
        List<String> grades = in.idList("grades");
        if (in.has("grades") && grades.isEmpty()) {
            in.fault("grades", "is empty; leave it out for a route that takes every grade");
        }
        List<MeltShop.RouteStep> steps = in.list(
                "steps", step -> new MeltShop.RouteStep(step.id("stage"), step.whole("minutes", 1, MAX_MINUTES)));
        if (!in.has("steps")) {
            in.fault("steps", "is missing");
        }
        return new MeltShop.Route(grades, steps);
    }
}
