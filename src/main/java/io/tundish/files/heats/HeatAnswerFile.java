package io.tundish.files.heats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import io.tundish.files.StatedPlan.Claims;
import io.tundish.model.heats.HeatSolution;
import io.tundish.model.heats.TimedHeat;
import java.nio.file.Path;
import java.util.List;

/** The answer to a heat problem, as a file gives it: the heats, and what the file claims about them. */
public record HeatAnswerFile(List<TimedHeat> heats, Claims claims) {

    public static HeatAnswerFile read(Path file) throws BadInputException {
        try {
            return read(Json.read(file));
        } catch (BadInputException bad) {
            throw bad.in(file);
        }
    }

    /** Reads the form alone. Whether the answer keeps the rules is for the judge to say. */
    public static HeatAnswerFile read(JsonNode tree) throws BadInputException {
        Faults faults = new Faults();
        HeatAnswerFile answer = Fields.read(tree, "", faults, in -> {
            if (!in.has("heats")) {
                in.fault("heats", "is missing");
            }
            return new HeatAnswerFile(in.listById("heats", HeatAnswerFile::heat, TimedHeat::id), Claims.read(in));
        });
        faults.throwIfAny();
        return answer;
    }

    private static TimedHeat heat(Fields in) {
        return new TimedHeat(
                in.id("id"),
                in.list(
                        "steps",
                        step -> new TimedHeat.Step(
                                step.id("station"),
                                step.whole("start", 0, Integer.MAX_VALUE),
                                step.whole("end", 0, Integer.MAX_VALUE))));
    }

    public static ObjectNode write(HeatSolution solution) {
        ObjectNode out =
                Claims.write(solution.cost().total(), solution.lowerBound(), solution.gap(), solution.optimal());
        solution.cost().parts().forEach(part -> Claims.putPart(out, part.name(), part.amount()));
        return out.set(
                "heats",
                Json.array(
                        solution.heats(),
                        heat -> Json.object()
                                .put("id", heat.id())
                                .set(
                                        "steps",
                                        Json.array(
                                                heat.steps(),
                                                step -> Json.object()
                                                        .put("station", step.station())
                                                        .put("start", step.start())
                                                        .put("end", step.end())))));
    }
}
