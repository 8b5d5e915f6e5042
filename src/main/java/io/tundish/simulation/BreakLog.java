package io.tundish.simulation;

import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.Truncation;
import io.tundish.replan.shop.Breaks;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Holds each break for want of steel against its announcement, and each announcement against a mishap in the melt shop. */
final class BreakLog {
    private final SimulatedMeltShop shop;
    private final Consumer<String> fault;
    private final Map<Heat.Key, Problem> announced = new HashMap<>();
    private final List<Outcome.Break> breaks = new ArrayList<>();
    private Instant lastMishap;

    /** What the file's own fixed sequences cannot have is no fault of a plan. */
    BreakLog(SimulatedMeltShop shop, Instant start, Consumer<String> fault) {
        this.shop = shop;
        this.fault = fault;
        lastMishap = start;
    }

    void mishap(Instant at) {
        lastMishap = at;
    }

    /** It must come before the melt shop follows this version, which may give up ladles. */
    void follow(PlanVersion version) {
        Instant now = version.problem().now();
        Map<String, Integer> breaksAt = new HashMap<>();
        Breaks.of(version)
                .forEach(one ->
                        breaksAt.put(one.heat().sequence().id(), one.heat().number()));
        breaksAt.forEach((id, number) -> announced.computeIfAbsent(new Heat.Key(id, number), heat -> {
            if (!now.equals(lastMishap)) {
                fault.accept("at " + now + " " + id + " is said to break at heat " + number
                        + ", though nothing has gone wrong");
            }
            return shop.feeding(withOneMoreHeat(version, breaksAt, id), now);
        }));
    }

    /** The sequences that cannot move, each as far as the version feeds it, and one of them with its first unfed heat. */
    private static List<Sequence> withOneMoreHeat(PlanVersion version, Map<String, Integer> breaksAt, String id) {
        return version.problem().fixed().stream()
                .filter(one ->
                        version.stateOf(one) != SequenceState.FROZEN || one.id().equals(id))
                .map(one -> new Sequence(
                        one.id(),
                        one.caster(),
                        one.start(),
                        one.end(),
                        Truncation.first(
                                one.segments(),
                                breaksAt.getOrDefault(one.id(), one.heats() + 1)
                                        - (one.id().equals(id) ? 0 : 1))))
                .toList();
    }

    void broke(Casting heat) {
        Problem shopThen = announced.get(heat.key());
        if (shopThen == null) {
            fault.accept(heat.name() + " did not come at " + heat.start() + ", and no version had said so");
        }
        breaks.add(new Outcome.Break(heat, shopThen));
    }

    List<Outcome.Break> breaks() {
        return breaks;
    }
}
