package io.tundish.replan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.model.Allocation;
import io.tundish.model.Caster;
import io.tundish.model.Order;
import io.tundish.model.PlantDays;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a plan version says of each caster and of each order, without the version's number. */
final class PlanViews {
    private final Version version;
    private final FactWriter writer;
    private final PlantDays days;

    PlanViews(Version version) {
        this.version = version;
        this.writer = new FactWriter(version.problem().plant().zone());
        this.days = version.problem().days();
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

    /** Every order of the problem, also one that gets nothing. */
    Map<String, ObjectNode> byOrder() {
        Map<String, Integer> castDays = version.plan().sequences().stream()
                .collect(Collectors.toMap(Sequence::id, sequence -> days.castDay(sequence.end())));
        Map<String, List<Allocation>> given =
                version.plan().allocations().stream().collect(Collectors.groupingBy(Allocation::order));
        Map<String, ObjectNode> views = new LinkedHashMap<>();
        for (Order order : version.problem().orders()) {
            views.put(order.id(), order(order, given.getOrDefault(order.id(), List.of()), castDays));
        }
        return views;
    }

    private ObjectNode order(Order order, List<Allocation> allocations, Map<String, Integer> castDays) {
        int dueDay = days.dueDay(order);
        int lastDay = 1;
        long givenKg = 0;
        long lateKg = 0;
        for (Allocation allocation : allocations) {
            int day = allocation.sequence() == null ? 1 : castDays.getOrDefault(allocation.sequence(), 1);
            lastDay = Math.max(lastDay, day);
            givenKg += allocation.kg();
            lateKg += day > dueDay ? allocation.kg() : 0;
        }
        ObjectNode out = Json.object().put("order", order.id());
        out.set("allocations", Json.array(allocations, writer::allocation));
        return out.put(
                        "completionDate",
                        givenKg < order.kg() ? null : days.dateOf(lastDay).toString())
                .put("tonnes", Tonnes.exact(order.kg()))
                .put("allocatedTonnes", Tonnes.exact(givenKg))
                .put("lateTonnes", Tonnes.exact(lateKg))
                .put("unmetTonnes", Tonnes.exact(days.holds(dueDay) ? order.kg() - givenKg : 0));
    }
}
