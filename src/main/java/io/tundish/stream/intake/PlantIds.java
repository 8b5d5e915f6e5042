package io.tundish.stream.intake;

import io.tundish.files.BadInputException;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.Json;

/** Checks the text by which a record names its plant. */
public final class PlantIds {
    private PlantIds() {}

    /** {@code place} says where the text came from, and begins the fault. */
    public static void check(String place, String plant) throws BadInputException {
        Faults faults = new Faults();
        Fields.read(Json.object().put(place, plant), "", faults, in -> in.id(place));
        if (plant.contains("/")) {
            faults.add(place, Json.quoted(plant) + " holds a /; use the plant's id alone");
        }
        faults.throwIfAny();
    }
}
