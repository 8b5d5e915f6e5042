package io.tundish.sheets.grid;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.Json;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a table is read in: the user's hints, and the plant's zone, year, names and slab thicknesses. */
public record ReadContext(
        Hints hints,
        ZoneId zone,
        int year,
        Map<String, List<String>> namesByField,
        Set<Double> thicknessesMm,
        Size size) {

    /** What a book is held against. Each part is zero where it is not known. */
    public record Size(
            double heatTonnes, double tonnesPerDay, int horizonDays, int narrowestMm, double toleranceShare) {
        static Size of(JsonNode plant) {
            double heat = plant.path("heatTonnes").asDouble();
            return new Size(
                    heat,
                    plant.path("casters")
                            .valueStream()
                            .mapToDouble(caster -> caster.path("minutesPerHeat").asDouble())
                            .filter(minutes -> minutes > 0)
                            .map(minutes -> heat * 1440 / minutes)
                            .sum(),
                    plant.path("horizonDays").asInt(),
                    plant.path("casters")
                            .valueStream()
                            .mapToInt(caster -> caster.path("minWidthMm").asInt())
                            .min()
                            .orElse(0),
                    plant.at("/replanning/deliveryToleranceShare").asDouble());
        }
    }

    public ReadContext(
            Hints hints, ZoneId zone, int year, Map<String, List<String>> namesByField, Set<Double> thicknessesMm) {
        this(hints, zone, year, namesByField, thicknessesMm, Size.of(Json.object()));
    }

    /** From a problem file's tree, which may still be wrong or lack parts. */
    public static ReadContext of(JsonNode problem, Hints hints) {
        JsonNode plant = problem.path("plant");
        String zone = plant.path("zone").asText();
        String now = problem.path("now").asText();
        Map<String, List<String>> names = new HashMap<>();
        Stream.of("grade", "caster", "group", "material")
                .forEach(field -> names.put(
                        field,
                        plant.path(field + "s")
                                .valueStream()
                                .map(entry -> entry.path("id").asText())
                                .toList()));
        JsonNode stations = plant.at("/meltShop/stations");
        names.put("station", stations.findValuesAsText("id"));
        names.put(
                "stage", stations.findValuesAsText("stage").stream().distinct().toList());
        return new ReadContext(
                hints,
                ZoneId.of(ZoneId.getAvailableZoneIds().contains(zone) ? zone : "UTC"),
                now.matches("\\d{4}-.*")
                        ? Integer.parseInt(now.substring(0, 4))
                        : LocalDate.now(ZoneOffset.UTC).getYear(),
                names,
                plant.path("casters")
                        .valueStream()
                        .map(caster -> caster.path("thicknessMm"))
                        .filter(JsonNode::isNumber)
                        .map(JsonNode::asDouble)
                        .collect(Collectors.toSet()),
                Size.of(plant));
    }

    public boolean knows(String name) {
        return namesByField.values().stream().anyMatch(names -> names.contains(name));
    }

    /** The plant's own spelling, if the text differs from just one of its names in case or in the form of its digits. */
    public String name(String field, String text) {
        List<String> names = namesByField.get(field);
        if (names == null || names.contains(text)) {
            return text;
        }
        List<String> alike = names.stream()
                .filter(name -> Cell.plain(name).equalsIgnoreCase(text))
                .toList();
        return alike.size() == 1 ? alike.get(0) : text;
    }
}
