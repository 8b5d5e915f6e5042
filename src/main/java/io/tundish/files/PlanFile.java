package io.tundish.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.tundish.files.StatedPlan.Claims;
import io.tundish.model.Cost;
import io.tundish.model.CostPart;
import io.tundish.model.KeyFigures;
import io.tundish.model.Plan;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.model.TonnagePart;
import io.tundish.model.Tonnes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.ZoneId;

/** The plan file: sequences and allocations, with their cost, bound and key figures. */
public final class PlanFile {
    private PlanFile() {}

    public static StatedPlan read(Path file) throws BadInputException {
        try {
            return read(Json.read(file));
        } catch (BadInputException bad) {
            throw bad.in(file);
        }
    }

    /** Reads the form alone. Whether the plan keeps the rules is for the judge to say. */
    public static StatedPlan read(JsonNode tree) throws BadInputException {
        Faults faults = new Faults();
        StatedPlan stated = Fields.read(tree, "", faults, PlanFile::stated);
        faults.throwIfAny();
        return stated;
    }

    public static ObjectNode write(Solution solution, ZoneId zone) {
        FactWriter facts = new FactWriter(zone);
        ObjectNode out = summary(solution);
        out.set("sequences", Json.array(solution.plan().sequences(), facts::sequence));
        out.set("allocations", Json.array(solution.plan().allocations(), facts::allocation));
        if (!solution.plan().heats().isEmpty()) {
            out.set("heats", Json.array(solution.plan().heats(), facts::heat));
        }
        if (!solution.breaks().isEmpty()) {
            out.set("warnings", Json.array(solution.breaks(), broken -> TextNode.valueOf(broken.inWords(zone))));
        }
        return out;
    }

    /** The fields {@code status}, {@code lowerBound}, {@code gap}, {@code cost} and {@code keyFigures}. */
    public static ObjectNode summary(Solution solution) {
        Cost cost = solution.cost();
        ObjectNode out = Claims.write(cost.total(), solution.lowerBound(), solution.gap(), solution.optimal());
        for (CostPart part : CostPart.values()) {
            Claims.putPart(out, part.label(), cost.part(part));
        }
        return out.set("keyFigures", keyFigures(solution.keyFigures()));
    }

    private static ObjectNode keyFigures(KeyFigures figures) {
        ObjectNode out = Json.object()
                .put("shortageTonneDays", Claims.rounded(figures.shortageTonneDays(), 3, RoundingMode.HALF_UP))
                .put("stockTonneDays", Claims.rounded(figures.stockTonneDays(), 3, RoundingMode.HALF_UP))
                .put("widthChanges", figures.widthChanges())
                .put("mixes", figures.mixes())
                .put("onTimeShare", share(figures.onTimeShare()))
                .put("sequences", figures.sequences())
                .put("castTonnes", Tonnes.exact(figures.castKg()));
        for (TonnagePart part : TonnagePart.values()) {
            out.put(part.field(), Tonnes.exact(figures.tonnage().kg(part)));
        }
        return out.set(
                "casterUse",
                Json.array(
                        figures.casterUse(),
                        use -> Json.object().put("caster", use.caster()).put("share", share(use.share()))));
    }

    private static StatedPlan stated(Fields in) {
        if (!in.has("sequences")) {
            in.fault("sequences", "is missing");
        }
        Plan plan = new Plan(
                in.listById("sequences", FactReader::sequence, Sequence::id),
                in.list("allocations", FactReader::allocation),
                FactReader.heats(in, "heats"));
        Claims claims = Claims.read(in);
        return new StatedPlan(plan, claims.total(), claims.lowerBound(), claims.optimal());
    }

    private static BigDecimal share(double share) {
        return Claims.rounded(share, 4, RoundingMode.HALF_UP);
    }
}
