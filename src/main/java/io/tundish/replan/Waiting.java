package io.tundish.replan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.tundish.files.Json;
import io.tundish.store.Fact;

/** A fact that is stored but in no problem yet. */
record Waiting(Fact fact, String reason) {

    ObjectNode json() {
        return Json.object()
                .put("kind", fact.key().kind().label())
                .put("id", fact.key().id())
                .put("reason", reason)
                .putRawValue("fact", new RawValue(fact.body()));
    }
}
