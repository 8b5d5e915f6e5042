package io.tundish.replan.version;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.tundish.files.Json;
import io.tundish.model.Sequence;
import io.tundish.replan.ledger.Cast;
import io.tundish.replan.ledger.ProductionLedger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How a version's sequences differ from the last one's, by id.
 *
 * @param changed those with another caster, time or segments
 * @param ended those that have left the plan because they were cast
 */
public record Difference(List<String> added, List<String> changed, List<String> dropped, List<String> ended) {

    static Difference between(List<Sequence> last, List<Sequence> next, ProductionLedger ledger) {
        Map<String, Sequence> before = new LinkedHashMap<>();
        last.forEach(sequence -> before.put(sequence.id(), sequence));
        List<String> added = new ArrayList<>();
        List<String> changed = new ArrayList<>();
        for (Sequence sequence : next) {
            Sequence was = before.remove(sequence.id());
            if (was == null) {
                added.add(sequence.id());
            } else if (!was.equals(sequence)) {
                changed.add(sequence.id());
            }
        }
        Set<String> cast = ledger.casts().stream()
                .filter(one -> !one.runs() && !one.cameToNothing())
                .map(Cast::id)
                .collect(Collectors.toSet());
        return new Difference(
                added,
                changed,
                before.keySet().stream().filter(id -> !cast.contains(id)).toList(),
                before.keySet().stream().filter(cast::contains).toList());
    }

    ObjectNode json() {
        ObjectNode out = Json.object();
        out.set("added", Json.array(added, TextNode::valueOf));
        out.set("changed", Json.array(changed, TextNode::valueOf));
        out.set("dropped", Json.array(dropped, TextNode::valueOf));
        return out.set("ended", Json.array(ended, TextNode::valueOf));
    }
}
