package io.tundish.facts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.tundish.files.Json;

/** A fact that is stored but in no problem yet. */
public record WaitingFact(Fact fact, String reason) {

    public ObjectNode json() {
        return Json.object()
                .put("kind", fact.key().kind().label())
                .put("id", fact.key().id())
                .put("reason", reason)
                .putRawValue("fact", new RawValue(fact.body()));
    }
}
