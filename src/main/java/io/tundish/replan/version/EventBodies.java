package io.tundish.replan.version;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.model.Allocation;
import io.tundish.model.Caster;
import io.tundish.model.Casting;
import io.tundish.model.Fulfilment;
import io.tundish.model.HeatStep;
import io.tundish.model.MeltShop;
import io.tundish.model.Sequence;
import io.tundish.model.SequenceBreak;
import io.tundish.model.Tonnes;
import io.tundish.published.PlanVersion;
import io.tundish.published.ResolvedAllocation;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a plan version says of each caster, station and order, without the version's number. */
final class EventBodies {
    private record Stay(Casting heat, HeatStep step) {

        /** Steps that have begun may start together. */
        static final Comparator<Stay> IN_TIME = Comparator.comparing(
                        (Stay stay) -> stay.step().start())
                .thenComparing(stay -> stay.heat().name());
    }

    private final PlanVersion version;
    private final FactWriter writer;
    private final List<PlannedHeat> heats;
    private final List<SequenceBreak> breaks;

    /** Heats whose casting begins before {@code now} have no steps, so two versions do not differ by the time alone. */
    EventBodies(PlanVersion version, Instant now) {
        this.heats =
                PlannedHeat.allOf(version).stream().map(heat -> heat.at(now)).toList();
        this.breaks = AnnouncedBreaks.of(version);
        this.version = version;
        this.writer = new FactWriter(version.problem().plant().zone());
    }

    ObjectNode sequence(Sequence sequence) {
        ObjectNode out = writer.sequence(sequence).put("state", Words.of(version.stateOf(sequence)));
        version.conflicts().stream()
                .filter(conflict -> conflict.sequence().equals(sequence.id()))
                .forEach(conflict -> out.put("conflict", conflict.reason()));
        return out;
    }

    /** Every caster of the plant, also one with nothing to cast. */
    Map<String, ObjectNode> byCaster() {
        Map<String, ObjectNode> views = new LinkedHashMap<>();
        Map<String, List<PlannedHeat>> bySequence = heats.stream()
                .collect(Collectors.groupingBy(heat -> heat.casting().sequence().id()));
        for (Caster caster : version.problem().plant().casters()) {
            List<Sequence> line = version.plan().sequences().stream()
                    .filter(sequence -> sequence.caster().equals(caster.id()))
                    .toList();
            views.put(
                    caster.id(),
                    Json.object()
                            .put("caster", caster.id())
                            .set(
                                    "sequences",
                                    Json.array(
                                            line,
                                            one -> withHeats(one, bySequence.getOrDefault(one.id(), List.of())))));
        }
        return views;
    }

    private ObjectNode withHeats(Sequence of, List<PlannedHeat> own) {
        ObjectNode sequence = sequence(of);
        breaks.stream()
                .map(SequenceBreak::heat)
                .filter(heat -> heat.sequence().equals(of))
                .forEach(heat -> sequence.put("breaksAtHeat", heat.number()));
        return own.isEmpty() ? sequence : sequence.set("heats", Json.array(own, this::heat));
    }

    private ObjectNode heat(PlannedHeat heat) {
        Casting casting = heat.casting();
        ObjectNode out = Json.object()
                .put("number", casting.number())
                .put("grade", casting.pattern().grade())
                .put("widthMm", casting.pattern().widthMm())
                .put("start", writer.time(casting.start()))
                .put("end", writer.time(casting.end()));
        List<HeatStep> steps = heat.steps();
        if (steps != null) {
            out.set("steps", Json.array(steps, writer::heatStep));
        }
        return heat.unfed() ? out.put("unfed", true) : out;
    }

    /** Every station of the melt shop, also one with nothing to do. */
    Map<String, ObjectNode> byStation() {
        MeltShop shop = version.problem().plant().meltShop();
        if (shop == null) {
            return Map.of();
        }
        Map<String, List<Stay>> stays = heats.stream()
                .flatMap(heat -> Stream.ofNullable(heat.steps())
                        .flatMap(List::stream)
                        .map(step -> new Stay(heat.casting(), step)))
                .sorted(Stay.IN_TIME)
                .collect(Collectors.groupingBy(stay -> stay.step().station()));
        Map<String, ObjectNode> views = new LinkedHashMap<>();
        for (MeltShop.Station station : shop.stations()) {
            ObjectNode view = Json.object().put("station", station.id()).put("stage", station.stage());
            views.put(
                    station.id(),
                    view.set("steps", Json.array(stays.getOrDefault(station.id(), List.of()), this::stay)));
        }
        return views;
    }

    private ObjectNode stay(Stay stay) {
        return Json.object()
                .put("sequence", stay.heat().sequence().id())
                .put("heat", stay.heat().number())
                .put("caster", stay.heat().sequence().caster())
                .put("grade", stay.heat().pattern().grade())
                .put("start", writer.time(stay.step().start()))
                .put("end", writer.time(stay.step().end()));
    }

    ArrayNode breaks() {
        return Json.array(breaks, this::sequenceBreak);
    }

    private ObjectNode sequenceBreak(SequenceBreak coming) {
        return Json.object()
                .put("sequence", coming.heat().sequence().id())
                .put("caster", coming.heat().sequence().caster())
                .put("heat", coming.heat().number())
                .put("at", writer.time(coming.heat().start()));
    }

    /** Every order of the problem, also one that gets nothing. Its steel is named in full, so that any change of it shows. */
    Map<String, ObjectNode> byOrder() {
        Map<String, ObjectNode> views = new LinkedHashMap<>();
        Map<String, List<Allocation>> given = ResolvedAllocation.allOf(version).stream()
                .map(one -> ResolvedAllocation.inFull(one.order().id(), one.sequence(), one.steel(), one.kg()))
                .collect(Collectors.groupingBy(Allocation::order));
        Fulfilment.of(version.problem(), version.plan())
                .forEach((id, fulfilment) -> views.put(id, order(fulfilment, given.getOrDefault(id, List.of()))));
        return views;
    }

    private ObjectNode order(Fulfilment of, List<Allocation> given) {
        ObjectNode out = Json.object().put("order", of.order().id());
        out.set("allocations", Json.array(given, writer::allocation));
        return out.put(
                        "completionDate",
                        of.completion().map(LocalDate::toString).orElse(null))
                .put("tonnes", Tonnes.exact(of.order().kg()))
                .put("allocatedTonnes", Tonnes.exact(of.givenKg()))
                .put("lateTonnes", Tonnes.exact(of.lateKg()))
                .put("unmetTonnes", Tonnes.exact(of.unmetKg()));
    }
}
