package io.tundish.store;

import io.tundish.files.BadInputException;
import io.tundish.files.FactReader;
import io.tundish.files.Json;
import io.tundish.model.Sequence;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Folds one plant's events of a batch, in their order, into its stored facts. It does no I/O. */
final class Merge {
    /** Stands for the version of the plan that is current at intake. */
    static final long CURRENT_PLAN = -1;

    private final Map<Fact.Key, Fact> stored = new HashMap<>();
    private final Map<Fact.Key, Fact> latest = new HashMap<>();
    private final Map<Long, Map<String, Sequence>> plans = new HashMap<>();
    private final Map<Fact.Key, String> traces = new HashMap<>();
    private long unknownFields;
    private Census census;
    private final long most;

    /** The facts of a plant that are not deleted. */
    record Census(long orders, long others) {
        Census after(@Nullable Fact was, Fact is) {
            int step = (is.body() == null ? 0 : 1) - (was == null || was.body() == null ? 0 : 1);
            return is.key().kind() == FactKind.ORDER
                    ? new Census(orders + step, others)
                    : new Census(orders, others + step);
        }
    }

    /** {@code most} limits each of the census's two counts. */
    Merge(Census census, long most) {
        this.census = census;
        this.most = most;
    }

    void know(Fact fact) {
        stored.put(fact.key(), fact);
        latest.put(fact.key(), fact);
    }

    /** Takes the plan file of a version, or null if there is no such version. */
    void know(long version, @Nullable String plan) {
        try {
            List<Sequence> sequences =
                    plan == null ? List.of() : Bodies.read(plan, in -> in.list("sequences", FactReader::sequence));
            plans.put(version, sequences.stream().collect(Collectors.toMap(Sequence::id, sequence -> sequence)));
        } catch (BadInputException e) {
            throw new IllegalStateException("the stored plan " + version + " cannot be read", e);
        }
    }

    /** The versions, not yet known, from which these events may take the fields that they leave out. */
    List<Long> plansToLoad(List<Fact> events) {
        return events.stream()
                .flatMap(event -> report(event).stream())
                .filter(report -> report.sequence().isEmpty())
                .map(Merge::planOf)
                .filter(version -> !plans.containsKey(version))
                .distinct()
                .toList();
    }

    /** Applies all the facts of a record, or none and gives the rejection. */
    Optional<Delivery.Rejected> apply(Delivery.Decoded delivery) {
        Map<Fact.Key, Fact> applied = new HashMap<>();
        try {
            for (Fact event : delivery.facts()) {
                Fact before = applied.getOrDefault(event.key(), latest.get(event.key()));
                boolean production = event.key().kind() == FactKind.PRODUCTION;
                applied.put(event.key(), production ? production(event, before) : event.over(before));
            }
        } catch (BadInputException e) {
            return Optional.of(new Delivery.Rejected(delivery.raw(), String.join("; ", e.faults())));
        }
        Census next = census;
        for (Fact fact : applied.values()) {
            next = next.after(latest.get(fact.key()), fact);
        }
        boolean tooManyOrders = next.orders() > Math.max(most, census.orders());
        if (tooManyOrders || next.others() > Math.max(most, census.others())) {
            return Optional.of(new Delivery.Rejected(
                    delivery.raw(),
                    "the plant would hold more than " + most + (tooManyOrders ? " orders" : " facts besides its orders")
                            + "; delete those that are over, or raise tundish.limits.facts"));
        }
        census = next;
        latest.putAll(applied);
        Optional.ofNullable(delivery.trace())
                .ifPresent(trace -> applied.keySet().forEach(key -> traces.put(key, trace)));
        unknownFields += delivery.unknownFields();
        return Optional.empty();
    }

    List<Fact> changed() {
        return latest.values().stream()
                .filter(fact -> !fact.equals(stored.get(fact.key())))
                .toList();
    }

    @Nullable
    String traceOf(Fact fact) {
        return traces.get(fact.key());
    }

    Census census() {
        return census;
    }

    long unknownFields() {
        return unknownFields;
    }

    private Fact production(Fact event, @Nullable Fact before) throws BadInputException {
        Report report = Bodies.read(Objects.requireNonNull(event.body()), Report::read);
        Optional<Report> earlier = Optional.ofNullable(before).flatMap(Merge::report);
        boolean goesBack = earlier.filter(one -> one.status().isFinal()).isPresent()
                && !report.status().isFinal();
        if (before != null && (goesBack || event.losesTo(before))) {
            return before;
        }
        return event.withBody(Bodies.text(completed(report, earlier).json())).over(before);
    }

    /** Left-out fields are filled in now, so that the fact stands on its own once the named plan is history. */
    private Report completed(Report report, Optional<Report> earlier) throws BadInputException {
        if (report.sequence().isPresent() || report.status() == Report.Status.UNPINNED) {
            return report;
        }
        Optional<Sequence> planned =
                Optional.ofNullable(plans.getOrDefault(planOf(report), Map.of()).get(report.id()));
        Optional<Sequence> reported =
                earlier.filter(one -> one.status() != Report.Status.UNPINNED).flatMap(Report::sequence);
        boolean namesPlan = report.planVersion() != null;
        Optional<Sequence> known = namesPlan ? planned.or(() -> reported) : reported.or(() -> planned);
        String sequence = "sequence " + Json.quoted(report.id());
        // The planner can complete any other report from its books, which hold what has left the plan.
        if (known.isEmpty() && report.status() == Report.Status.PINNED) {
            throw new BadInputException(sequence + " is not in "
                    + (namesPlan ? "plan version " + report.planVersion() : "the current plan")
                    + "; give its caster, start, end and segments, or a planVersion that holds it");
        }
        Report whole = known.map(report::completedFrom).orElse(report);
        if (whole.endsTooSoon()) {
            throw new BadInputException(sequence + " would end at " + whole.end() + ", which is not after its start, "
                    + whole.start() + "; give both start and end");
        }
        return whole;
    }

    private static long planOf(Report report) {
        return Objects.requireNonNullElse(report.planVersion(), CURRENT_PLAN);
    }

    private static Optional<Report> report(Fact fact) {
        try {
            return fact.key().kind() != FactKind.PRODUCTION || fact.body() == null
                    ? Optional.empty()
                    : Optional.of(Bodies.read(fact.body(), Report::readStored));
        } catch (BadInputException e) {
            // Applying it rejects an event; a stored fact that cannot be read is listed as waiting.
            return Optional.empty();
        }
    }
}
