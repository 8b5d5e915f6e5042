package io.tundish.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Supply;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The problem file: a plant, a moment and the facts. */
public final class ProblemFile {
    private ProblemFile() {}

    /** Reads a file, and tells {@code unknownField} the path of each field that it ignores. */
    public static Problem read(Path file, Consumer<String> unknownField) throws BadInputException {
        try {
            return read(Json.read(file), unknownField);
        } catch (BadInputException bad) {
            throw bad.in(file);
        }
    }

    public static Problem read(JsonNode tree) throws BadInputException {
        return read(tree, path -> {});
    }

    public static Problem read(JsonNode tree, Consumer<String> unknownField) throws BadInputException {
        Faults faults = new Faults();
        Problem problem = Fields.read(tree, "", faults, ProblemFile::problem);
        checkReferences(problem, faults);
        faults.unknownFields().forEach(unknownField);
        faults.throwIfAny();
        return problem;
    }

    public static ObjectNode write(Problem problem) {
        FactWriter facts = new FactWriter(problem.plant().zone());
        ObjectNode out = Json.object();
        out.set("plant", PlantWriter.plant(problem.plant()));
        out.put("now", facts.time(problem.now()));
        out.set("casterStates", Json.array(problem.casterStates(), facts::casterState));
        out.set("fixed", Json.array(problem.fixed(), facts::sequence));
        if (!problem.fixedHeats().isEmpty()) {
            out.set("fixedHeats", Json.array(problem.fixedHeats(), facts::heat));
        }
        out.set("outages", Json.array(problem.outages(), facts::outage));
        out.set("supplies", Json.array(problem.supplies(), facts::supply));
        out.set("stock", Json.array(problem.stock(), facts::stock));
        out.set("orders", Json.array(problem.orders(), facts::order));
        return out;
    }

    private static Problem problem(Fields in) {
        return new Problem(
                in.object("plant", PlantReader::plant),
                in.minute("now"),
                in.listById("orders", FactReader::order, Order::id),
                in.uniqueList("casterStates", FactReader::casterState, state -> '"' + state.caster() + '"', "caster"),
                in.listById("outages", FactReader::outage, Outage::id),
                in.listById("supplies", FactReader::supply, Supply::id),
                in.list("stock", FactReader::stock),
                in.listById("fixed", FactReader::sequence, Sequence::id),
                FactReader.heats(in, "fixedHeats"));
    }

    private static void checkReferences(Problem problem, Faults faults) {
        References references = new References(problem.plant(), faults);
        References.each("orders", problem.orders(), references::check);
        References.each("casterStates", problem.casterStates(), references::check);
        References.each("outages", problem.outages(), references::check);
        References.each("supplies", problem.supplies(), references::check);
        References.each("stock", problem.stock(), references::check);
        References.each("fixed", problem.fixed(), references::check);
        if (faults.isEmpty()) {
            References.each(
                    "fixedHeats", problem.fixedHeats(), (path, heat) -> references.check(path, heat, problem.fixed()));
        }
        if (Stream.of("now", "plant.zone", "plant.dayStartsAt", "plant.horizonDays")
                .noneMatch(faults::covers)) {
            Instant horizonEnd = problem.days().horizonEnd();
            References.each("fixed", problem.fixed(), (path, fixed) -> {
                if (!fixed.end().isAfter(problem.now())) {
                    faults.add(path + ".end", fixed.end() + " is not after now; what it cast belongs in stock");
                } else if (fixed.end().isAfter(horizonEnd)) {
                    faults.add(path + ".end", fixed.end() + " is after the horizon's end, " + horizonEnd);
                }
            });
        }
    }
}
