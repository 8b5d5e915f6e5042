package io.tundish.published;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.Json;
import io.tundish.model.Sequence;

/** Something to be said of a sequence: why it had to change, or what its pin is in conflict with. */
public record SequenceRemark(String sequence, String caster, String reason) {

    public SequenceRemark(Sequence sequence, String reason) {
        this(sequence.id(), sequence.caster(), reason);
    }

    public ObjectNode json() {
        return Json.object().put("sequence", sequence).put("caster", caster).put("reason", reason);
    }
}
