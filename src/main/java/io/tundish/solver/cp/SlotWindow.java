package io.tundish.solver.cp;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.tundish.model.CasterState;
import io.tundish.model.Changeover;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.Recipe;
import io.tundish.solver.problem.Timeline;
import io.tundish.solver.search.data.CostCurves;
import io.tundish.solver.search.data.SearchData;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The model of a window: what each free {@link Slot} casts, and when the slots within a day of it start. It keeps rules 1 to 7. */
final class SlotWindow {
    private record Timed(Slot slot, IntVar start, LinearExpr end, List<LotYield> options, BoolVar empty) {}

    private final CpModel model;
    private final Objective objective;
    private final Problem problem;
    private final Plant plant;
    private final Timeline timeline;
    private final List<Timed> slots = new ArrayList<>();

    SlotWindow(CpModel model, Objective objective, SearchData data, CostCurves curves, List<List<Slot>> lines) {
        this.model = model;
        this.objective = objective;
        problem = data.book.problem();
        plant = data.plant;
        timeline = data.timeline;
        List<Sequence> kept = lines.stream()
                .flatMap(List::stream)
                .filter(slot -> slot.recipes().isEmpty())
                .map(Slot::held)
                .filter(Objects::nonNull)
                .toList();
        lines.stream().filter(line -> !line.isEmpty()).forEach(this::line);
        List<MaterialConstraints.Use> uses = slots.stream()
                .flatMap(timed -> timed.options().stream()
                        .map(option -> new MaterialConstraints.Use(
                                option.recipe().patterns(), timed.slot().startDay(), option.heats())))
                .toList();
        plant.materials().forEach(material -> MaterialConstraints.add(model, data.book, material, kept, uses));
        CurveTerms.add(
                model,
                objective,
                data,
                curves,
                kept,
                slots.stream().flatMap(timed -> timed.options().stream()).toList());
    }

    private void line(List<Slot> line) {
        CasterState state = problem.stateOf(line.get(0).caster().id());
        LinearExpr free = LinearExpr.constant(timeline.freeFrom(state));
        Pattern last = state.pattern();
        Timed open = null;
        boolean afterAFixedOne = true;
        for (Slot slot : line) {
            Timed timed = timed(slot);
            boolean stays =
                    line.stream().noneMatch(other -> other.open() && Math.abs(other.castDay() - slot.castDay()) <= 1);
            LinearExprBuilder ready = LinearExpr.newBuilder().add(free);
            boolean fixed = slot.held() != null && problem.fixed().contains(slot.held());
            if (slot.open()) {
                for (LotYield option : timed.options()) {
                    pay(ready, option.chosen(), last, option.recipe().patterns().get(0));
                }
                open = timed;
            } else {
                Sequence held = requireNonNull(slot.held());
                changeOver(ready, open, last, held.firstPattern());
                last = held.lastPattern();
                open = null;
            }
            if (!(fixed && afterAFixedOne)) {
                model.addGreaterOrEqual(timed.start(), ready);
            }
            if (fixed || stays) {
                model.addEquality(
                        timed.start(),
                        timeline.minute(requireNonNull(slot.held()).start()));
            }
            if (!fixed) {
                keepItsDays(timed);
                problem.casterOutages().forEach(outage -> avoid(timed, outage));
                slots.add(timed);
            }
            free = timed.end();
            afterAFixedOne = fixed;
        }
    }

    /** To a known pattern, from the last known one or from what an open slot between them casts. */
    private void changeOver(LinearExprBuilder ready, @Nullable Timed open, @Nullable Pattern last, Pattern next) {
        if (open == null) {
            ready.add(last == null ? 0 : plant.changeovers().between(last, next).minutes());
            return;
        }
        pay(ready, open.empty(), last, next);
        for (LotYield option : open.options()) {
            List<Pattern> patterns = option.recipe().patterns();
            pay(ready, option.chosen(), patterns.get(patterns.size() - 1), next);
        }
    }

    private void pay(LinearExprBuilder ready, BoolVar chosen, @Nullable Pattern last, Pattern next) {
        Changeover changeover =
                last == null ? Changeover.NONE : plant.changeovers().between(last, next);
        ready.addTerm(chosen, changeover.minutes());
        objective.add(chosen, changeover.cost());
    }

    private Timed timed(Slot slot) {
        Sequence held = slot.held();
        IntVar start = model.newIntVar(-Timeline.FAR, Timeline.FAR, "");
        LinearExprBuilder end = LinearExpr.newBuilder().add(start);
        BoolVar empty = model.newBoolVar("");
        List<LotYield> options =
                slot.recipes().stream().map(recipe -> option(slot, recipe, end)).toList();
        if (!slot.open()) {
            model.addEquality(empty, 0);
        }
        if (held != null && options.isEmpty()) {
            end.add(Duration.between(held.start(), held.end()).toMinutes());
        } else {
            model.addExactlyOne(Stream.concat(Stream.of(empty), options.stream().map(LotYield::chosen))
                    .toArray(Literal[]::new));
        }
        if (held != null) {
            model.addHint(start, timeline.minute(held.start()));
        }
        return new Timed(slot, start, end.build(), options, empty);
    }

    private LotYield option(Slot slot, Recipe recipe, LinearExprBuilder end) {
        Sequence held = slot.held();
        boolean own = held != null && held.patterns().equals(recipe.patterns());
        BoolVar chosen = model.newBoolVar("");
        model.addHint(chosen, own ? 1 : 0);
        objective.add(chosen, recipe.cost());
        List<IntVar> heats = new ArrayList<>();
        for (Pattern pattern : recipe.patterns()) {
            IntVar segment = model.newIntVar(0, recipe.maxHeats(), "");
            model.addHint(
                    segment,
                    own ? requireNonNull(held).segments().get(heats.size()).heats() : 0);
            end.addTerm(segment, slot.caster().heatMinutes(pattern));
            heats.add(segment);
        }
        LotVariables.sequenceLength(model, recipe, chosen, heats);
        return new LotYield(recipe, slot.caster(), slot.castDay(), chosen, heats);
    }

    private void keepItsDays(Timed timed) {
        Slot slot = timed.slot();
        model.addLinearConstraint(
                        timed.start(),
                        Math.max(0, timeline.endOf(slot.startDay() - 1)),
                        timeline.endOf(slot.startDay()) - 1L)
                .onlyEnforceIf(timed.empty().not());
        model.addLinearConstraint(timed.end(), timeline.endOf(slot.castDay() - 1) + 1L, timeline.endOf(slot.castDay()))
                .onlyEnforceIf(timed.empty().not());
    }

    private void avoid(Timed timed, Outage outage) {
        Slot slot = timed.slot();
        int from = timeline.minute(outage.from());
        int to = timeline.endOf(outage);
        if (from >= timeline.endOf(slot.castDay()) || to <= timeline.endOf(slot.startDay() - 1)) {
            return;
        }
        BoolVar before = model.newBoolVar("");
        BiConsumer<List<Pattern>, Literal> ifBarred = (patterns, cast) -> {
            if (patterns.stream()
                    .anyMatch(pattern -> outage.matches(slot.caster().id(), pattern))) {
                model.addLessOrEqual(timed.end(), from).onlyEnforceIf(new Literal[] {cast, before});
                model.addGreaterOrEqual(timed.start(), to).onlyEnforceIf(new Literal[] {cast, before.not()});
            }
        };
        timed.options().forEach(option -> ifBarred.accept(option.recipe().patterns(), option.chosen()));
        if (slot.held() != null && timed.options().isEmpty()) {
            ifBarred.accept(slot.held().patterns(), timed.empty().not());
        }
    }

    /** The sequences of a solution, but for the fixed ones. */
    List<Sequence> read(CpSolver solver) {
        return slots.stream()
                .filter(timed -> !solver.booleanValue(timed.empty()))
                .map(timed -> new Sequence(
                        "",
                        timed.slot().caster().id(),
                        timeline.instant(solver.value(timed.start())),
                        timeline.instant(solver.value(timed.end())),
                        timed.options().stream()
                                .filter(option -> solver.booleanValue(option.chosen()))
                                .findFirst()
                                .map(option -> option.segments(solver))
                                .orElseGet(() ->
                                        requireNonNull(timed.slot().held()).segments())))
                .toList();
    }
}
