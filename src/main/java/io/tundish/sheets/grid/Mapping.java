package io.tundish.sheets.grid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a user says of a kind of export, in the words of the flags. It can be saved, and used for the next export. */
public record Mapping(
        List<String> map,
        @Nullable String decimal,
        @Nullable String dates,
        @Nullable String encoding,
        List<String> sheet,
        @Nullable String periods,
        List<String> closed) {
    public static final Mapping NONE = new Mapping(List.of(), null, null, null, List.of(), null, List.of());

    public static Mapping read(JsonNode tree) throws BadInputException {
        Faults faults = new Faults();
        Mapping mapping = Fields.read(
                tree,
                "",
                faults,
                in -> new Mapping(
                        texts(in, "map"),
                        in.optional("decimal", in::id),
                        in.optional("dates", in::id),
                        in.optional("encoding", in::id),
                        texts(in, "sheet"),
                        in.optional("periods", in::id),
                        texts(in, "closed")));
        faults.refuseUnknownFields();
        faults.throwIfAny();
        return mapping;
    }

    private static List<String> texts(Fields in, String name) {
        if (!in.has(name)) {
            return List.of();
        }
        JsonNode list = in.value(name);
        if (!list.isArray() || !list.valueStream().allMatch(JsonNode::isTextual)) {
            in.fault(name, "must be a list of texts");
        }
        return list.valueStream().map(JsonNode::asText).toList();
    }

    /** With what this one leaves open taken from a saved one. Of two pairs for one header, the first counts. */
    public Mapping over(Mapping saved) {
        return new Mapping(
                Stream.concat(map.stream(), saved.map.stream()).distinct().toList(),
                decimal != null ? decimal : saved.decimal,
                dates != null ? dates : saved.dates,
                encoding != null ? encoding : saved.encoding,
                sheet.isEmpty() ? saved.sheet : sheet,
                periods != null ? periods : saved.periods,
                Stream.concat(closed.stream(), saved.closed.stream()).distinct().toList());
    }

    public ObjectNode json() {
        ObjectNode tree = Json.object()
                .put("decimal", decimal)
                .put("dates", dates)
                .put("encoding", encoding)
                .put("periods", periods);
        tree.set("map", Json.array(map, TextNode::valueOf));
        tree.set("sheet", Json.array(sheet, TextNode::valueOf));
        tree.set("closed", Json.array(closed, TextNode::valueOf));
        return tree.removeIf(value -> value.isNull() || (value.isArray() && value.isEmpty()));
    }
}
