package io.tundish.replan.version;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.model.Allocation;
import io.tundish.model.Caster;
import io.tundish.model.Fulfilment;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.published.PlanVersion;
import io.tundish.published.ResolvedAllocation;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a plan version says of each caster and of each order, without the version's number. */
final class EventBodies {
    private final PlanVersion version;
    private final FactWriter writer;

    EventBodies(PlanVersion version) {
        this.version = version;
        this.writer = new FactWriter(version.problem().plant().zone());
    }

    ObjectNode sequence(Sequence sequence) {
        ObjectNode out = writer.sequence(sequence).put("state", Words.of(version.stateOf(sequence)));
        version.conflicts().stream()
                .filter(conflict -> conflict.sequence().equals(sequence.id()))
                .forEach(conflict -> out.put("conflict", conflict.reason()));
        return out;
    }

    /** Every caster of the plant, also one with nothing to cast. */
    Map<String, ObjectNode> byCaster() {
        Map<String, ObjectNode> views = new LinkedHashMap<>();
        for (Caster caster : version.problem().plant().casters()) {
            List<Sequence> line = version.plan().sequences().stream()
                    .filter(sequence -> sequence.caster().equals(caster.id()))
                    .toList();
            views.put(
                    caster.id(),
                    Json.object().put("caster", caster.id()).set("sequences", Json.array(line, this::sequence)));
        }
        return views;
    }

    /** Every order of the problem, also one that gets nothing. Its steel is named in full, so that any change of it shows. */
    Map<String, ObjectNode> byOrder() {
        Map<String, ObjectNode> views = new LinkedHashMap<>();
        Map<String, List<Allocation>> given = ResolvedAllocation.allOf(version).stream()
                .map(one -> ResolvedAllocation.inFull(one.order().id(), one.sequence(), one.steel(), one.kg()))
                .collect(Collectors.groupingBy(Allocation::order));
        Fulfilment.of(version.problem(), version.plan())
                .forEach((id, fulfilment) -> views.put(id, order(fulfilment, given.getOrDefault(id, List.of()))));
        return views;
    }

    private ObjectNode order(Fulfilment of, List<Allocation> given) {
        ObjectNode out = Json.object().put("order", of.order().id());
        out.set("allocations", Json.array(given, writer::allocation));
        return out.put(
                        "completionDate",
                        of.completion().map(LocalDate::toString).orElse(null))
                .put("tonnes", Tonnes.exact(of.order().kg()))
                .put("allocatedTonnes", Tonnes.exact(of.givenKg()))
                .put("lateTonnes", Tonnes.exact(of.lateKg()))
                .put("unmetTonnes", Tonnes.exact(of.unmetKg()));
    }
}
