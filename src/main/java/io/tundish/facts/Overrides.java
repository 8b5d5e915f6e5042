package io.tundish.facts;

import io.tundish.files.BadInputException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The events and the planner's overrides of one kind of fact. An override wins over the event with its id, until it is lifted. */
public final class Overrides {
    private final Predicate<Fact> prevails;
    private final Map<String, Fact> events = new HashMap<>();
    private final Map<String, Fact> overrides = new HashMap<>();

    /** {@code prevails} knows the events that win all the same. */
    Overrides(Predicate<Fact> prevails) {
        this.prevails = prevails;
    }

    /** Takes an event or an override, and gives what now holds for its id, which may be a deletion. */
    Fact inForceAfter(Fact fact) {
        String id = fact.key().id();
        (fact.key().kind().isOverride() ? overrides : events)
                .compute(id, (same, old) -> fact.body() == null ? null : fact);
        Fact event = events.get(id);
        Fact override = overrides.get(id);
        if (override != null && (event == null || !prevails.test(event))) {
            return override;
        }
        return event != null ? event : fact;
    }

    void addAll(Overrides other) {
        events.putAll(other.events);
        overrides.putAll(other.overrides);
    }

    void keepOnly(Set<String> ids) {
        events.keySet().retainAll(ids);
        overrides.keySet().retainAll(ids);
    }

    /** Whether a production report only pins or unpins. */
    static boolean onlyPlans(Fact report) {
        return status(report)
                .filter(status ->
                        status == ProductionReport.Status.PINNED || status == ProductionReport.Status.UNPINNED)
                .isPresent();
    }

    public static Optional<ProductionReport.Status> status(Fact report) {
        try {
            return report.body() == null
                    ? Optional.empty()
                    : Optional.of(JsonText.read(report.body(), ProductionReport::readStored)
                            .status());
        } catch (BadInputException unreadable) {
            return Optional.empty();
        }
    }
}
