package io.tundish.stream.intake;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.Fact;
import io.tundish.files.BadInputException;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.model.Problem;
import io.tundish.stream.topics.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads facts that come as lists in one object, exactly as it would read their events. */
public final class FactListReader {
    private static final List<Map.Entry<String, Topic>> LISTS = List.of(
            Map.entry("orders", Topic.ORDERS),
            Map.entry("outages", Topic.CASTER_AVAILABILITY),
            Map.entry("casterStates", Topic.CASTER_AVAILABILITY),
            Map.entry("supplies", Topic.MATERIAL_SUPPLY),
            Map.entry("stock", Topic.MATERIAL_SUPPLY));

    private FactListReader() {}

    /** Every fact of a problem, as {@code tundish send} would state it. */
    public static List<Fact> read(Problem problem, Instant now) throws BadInputException {
        String plant = problem.plant().id();
        PlantIds.check("id", plant);
        Faults faults = new Faults();
        List<Fact> facts = InputEvent.allOf(problem).stream()
                .flatMap(event ->
                        Fields.read(event.payload(), "", faults, new EventReader(event.topic(), plant, now)::read)
                                .stream())
                .toList();
        faults.throwIfAny();
        return facts;
    }

    /** From the lists {@code orders}, {@code outages}, {@code casterStates}, {@code supplies} and {@code stock}. */
    public static List<Fact> read(String plant, JsonNode lists, Instant now) throws BadInputException {
        Faults faults = new Faults();
        List<Fact> facts = Fields.read(lists, "", faults, in -> {
            List<Fact> read = new ArrayList<>();
            for (Map.Entry<String, Topic> list : LISTS) {
                if (lists.has(list.getKey())) {
                    in.list(list.getKey(), new EventReader(list.getValue(), plant, now)::read)
                            .forEach(read::addAll);
                }
            }
            return read;
        });
        faults.refuseUnknownFields();
        faults.throwIfAny();
        return facts;
    }
}
