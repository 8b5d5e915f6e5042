package io.tundish.advice;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.Fact;
import io.tundish.files.BadInputException;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.published.PlanVersion;
import io.tundish.replan.Sandbox;
import java.util.List;

/**
 * A planner's change, as the overrides that it becomes.
 *
 * @param planVersion the version that the planner was looking at
 * @param outdated what it touches that has changed since that version, in words. An edit with any is not to be applied
 */
public record Edit(long planVersion, String action, List<Fact> facts, List<String> outdated) {

    public static long planVersionOf(JsonNode request) throws BadInputException {
        Faults faults = new Faults();
        long version = Fields.read(request, "", faults, in -> in.wholeLong("planVersion"));
        faults.throwIfAny();
        return version;
    }

    /** {@code seen} is the version that the request names. */
    public static Edit read(JsonNode request, Sandbox plant, PlanVersion seen) throws BadInputException {
        Faults faults = new Faults();
        Edit edit = Fields.read(request, "", faults, in -> {
            EditReader reader = new EditReader(plant, seen);
            reader.read(in);
            return new Edit(in.wholeLong("planVersion"), in.id("action"), reader.overrides(), reader.outdated());
        });
        if (edit.outdated.isEmpty()) {
            faults.throwIfAny();
            faults.refuseUnknownFields();
            faults.throwIfAny();
        }
        return edit;
    }
}
