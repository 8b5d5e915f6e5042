package io.tundish.files.heats;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.InputFiles;
import io.tundish.files.Json;
import io.tundish.model.heats.HeatProblem;
import io.tundish.model.heats.HeatProblem.GivenHeat;
import io.tundish.model.heats.HeatProblem.GivenSequence;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads a heat problem from JSON or YAML. */
public final class HeatProblemFile {
    /** Of any one time, and of all steps, transfers and set-ups together. That is 19 years, and keeps every sum in an int. */
    private static final int MOST_MINUTES = 10_000_000;

    private static final int MOST_STATIONS = 500;
    private static final int MOST_HEATS = 10_000;

    /** The path at which each heat's id first stands. */
    private final Map<String, String> heatPaths = new HashMap<>();

    private HeatProblemFile() {}

    /** Whether a file holds a heat problem and not a plant's. A pipe can be read only once, so it is taken for a plant's. */
    public static boolean isOne(Path file) {
        if (!Files.isRegularFile(file) || InputFiles.hasExtension(file, "xlsx", "csv")) {
            return false;
        }
        try {
            JsonNode tree = Json.read(file);
            return !tree.has("plant")
                    && tree.path("sequences").isArray()
                    && !tree.path("sequences").path(0).has("segments");
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    /** {@code unknown} hears the path of each field that is ignored. */
    public static HeatProblem read(Path file, Consumer<String> unknown) throws BadInputException {
        try {
            return read(Json.read(file), unknown);
        } catch (BadInputException bad) {
            throw bad.in(file);
        }
    }

    public static HeatProblem read(JsonNode tree, Consumer<String> unknown) throws BadInputException {
        if (tree.has("plant") && !tree.has("sequences")) {
            throw new BadInputException("is a plant's problem, not a heat problem; use `tundish plan`");
        }
        Faults faults = new Faults();
        HeatProblem problem = Fields.read(tree, "", faults, new HeatProblemFile()::problem);
        faults.unknownFields().forEach(unknown);
        faults.throwIfAny();
        withinLimits(problem, faults);
        faults.throwIfAny();
        return problem;
    }

    private HeatProblem problem(Fields in) {
        if (!in.has("sequences")) {
            in.fault("sequences", "is missing");
        }
        Function<String, Integer> minutes = name -> in.whole(name, 0, MOST_MINUTES);
        return new HeatProblem(
                in.orElse("transferMinutes", minutes, 0),
                in.optional("maxWaitMinutes", name -> in.whole(name, 0, Integer.MAX_VALUE)),
                in.orElse("setupMinutes", minutes, 0),
                in.orElse(
                        "costs", name -> in.object(name, HeatProblemFile::prices), new HeatProblem.Prices(0, 0, 0, 0)),
                in.listById("sequences", this::sequence, GivenSequence::id));
    }

    private static HeatProblem.Prices prices(Fields in) {
        Function<String, Double> price = name -> in.orElse(name, in::cost, 0.0);
        return new HeatProblem.Prices(
                price.apply("wait"), price.apply("early"), price.apply("late"), price.apply("makespan"));
    }

    private GivenSequence sequence(Fields in) {
        int faultsBefore = in.faults().count();
        GivenSequence sequence = new GivenSequence(in.id("id"), in.list("heats", this::heat));
        if (sequence.heats().isEmpty()) {
            in.fault("heats", "needs at least one heat");
        } else if (in.faults().count() == faultsBefore && sequence.casters().isEmpty()) {
            in.fault(
                    "heats",
                    "no caster can cast all the heats of " + Json.quoted(sequence.id())
                            + "; their last steps must have a station in common");
        }
        return sequence;
    }

    private GivenHeat heat(Fields in) {
        String id = in.id("id");
        String first = in.sound("id") ? heatPaths.putIfAbsent(id, in.path()) : null;
        if (first != null) {
            in.fault("id", Json.quoted(id) + " is already at " + first);
        }
        GivenHeat heat = new GivenHeat(
                id,
                in.optional("dueMinute", name -> in.whole(name, 0, MOST_MINUTES)),
                in.list("steps", HeatProblemFile::step));
        if (heat.steps().isEmpty()) {
            in.fault("steps", "needs at least one step, the casting");
        }
        return heat;
    }

    private static HeatProblem.Step step(Fields in) {
        Map<String, Integer> minutes = new LinkedHashMap<>();
        for (String station : in.keys()) {
            minutes.put(station, in.whole(station, 1, MOST_MINUTES));
        }
        if (minutes.isEmpty()) {
            in.faults().add(in.path(), "needs at least one station with its minutes, as in {\"EAF-1\": 50}");
        }
        return new HeatProblem.Step(minutes);
    }

    private static void withinLimits(HeatProblem problem, Faults faults) {
        long work = (long) problem.setupMinutes() * problem.sequences().size()
                + problem.heats().stream()
                        .flatMap(heat -> heat.steps().stream())
                        .mapToLong(step -> (long) Collections.max(step.minutes().values()) + problem.transferMinutes())
                        .sum();
        atMost(problem.heats().size(), MOST_HEATS, "heats", faults);
        atMost(problem.stations().size(), MOST_STATIONS, "stations", faults);
        atMost(work, MOST_MINUTES, "minutes of steps, transfers and set-ups", faults);
    }

    private static void atMost(long count, int limit, String what, Faults faults) {
        if (count > limit) {
            faults.add("sequences", "have " + count + " " + what + "; the limit is " + limit);
        }
    }
}
