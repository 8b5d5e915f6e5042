package io.tundish.replan.ledger;

import io.tundish.facts.ParsedFact;
import io.tundish.model.CasterState;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Each caster's state: as it was last stated, or as its last cast left it. */
public final class CasterStates {

    private CasterStates() {}

    /** By caster, among the casts that have ended. */
    public static Map<String, ProductionLedger.LastCast> lastCasts(ProductionLedger.Past past, List<Cast> casts) {
        Map<String, ProductionLedger.LastCast> last = new TreeMap<>();
        past.casters().forEach(one -> last.put(one.caster(), one));
        for (Cast cast : casts) {
            Instant ended = cast.endedAt();
            if (ended != null && !cast.cameToNothing()) {
                note(
                        last,
                        new ProductionLedger.LastCast(
                                cast.sequence().caster(), ended, cast.sequence().lastPattern()));
            }
        }
        return last;
    }

    public static void note(Map<String, ProductionLedger.LastCast> last, ProductionLedger.LastCast cast) {
        last.merge(cast.caster(), cast, (one, other) -> other.at().isAfter(one.at()) ? other : one);
    }

    /** {@code stated} fit the plant. */
    public static List<CasterState> of(
            Plant plant,
            List<ParsedFact<CasterState>> stated,
            Map<String, ProductionLedger.LastCast> lastCasts,
            Instant now) {
        Map<String, CasterState> states = new TreeMap<>();
        Map<String, Instant> statedAt = new HashMap<>();
        for (ParsedFact<CasterState> one : stated) {
            CasterState state = one.value();
            Instant observed = one.fact().observedAt().truncatedTo(ChronoUnit.MINUTES);
            // "Free now" must not move on with the clock, or the changeover before a planned start would never be done.
            Instant free = state.availableFrom() != null || !observed.isBefore(now) ? state.availableFrom() : observed;
            states.put(state.caster(), new CasterState(state.caster(), free, state.pattern()));
            statedAt.put(state.caster(), one.fact().observedAt());
        }
        lastCasts.forEach((caster, cast) -> {
            if (plant.caster(caster).isPresent()) {
                CasterState state = states.get(caster);
                Pattern pattern = plant.grade(cast.pattern().grade()).isPresent() ? cast.pattern() : null;
                Instant free = cast.at().truncatedTo(ChronoUnit.MINUTES);
                Instant statedFree = state == null ? null : state.availableFrom();
                if (state == null || cast.at().isAfter(statedAt.getOrDefault(caster, Instant.MIN))) {
                    states.put(
                            caster,
                            new CasterState(
                                    caster,
                                    statedFree != null && statedFree.isAfter(free) ? statedFree : free,
                                    pattern));
                } else if (state.pattern() == null) {
                    states.put(caster, new CasterState(caster, statedFree, pattern));
                }
            }
        });
        return List.copyOf(states.values());
    }
}
