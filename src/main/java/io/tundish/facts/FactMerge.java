package io.tundish.facts;

import io.tundish.files.BadInputException;
import io.tundish.files.FactReader;
import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.model.Problem;
import io.tundish.model.Replanning;
import io.tundish.model.Sequence;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Folds one plant's events of a batch, in their order, into its stored facts. It does no I/O. */
public final class FactMerge {
    /** Stands for the version of the plan that is current at intake. */
    public static final long CURRENT_PLAN = -1;

    private final Map<Fact.Key, Fact> stored = new HashMap<>();
    private final Map<Fact.Key, Fact> latest = new HashMap<>();
    private final Map<Long, Map<String, Sequence>> plans = new HashMap<>();
    private final Map<Fact.Key, String> traces = new HashMap<>();
    private long unknownFields;
    private boolean statesRemainders;
    private FactCount factCount;
    private final long most;

    /** The facts of a plant that are not deleted. */
    public record FactCount(long orders, long others) {
        FactCount after(@Nullable Fact was, Fact is) {
            int step = (is.body() == null ? 0 : 1) - (was == null || was.body() == null ? 0 : 1);
            return is.key().kind() == FactKind.ORDER
                    ? new FactCount(orders + step, others)
                    : new FactCount(orders, others + step);
        }
    }

    /** {@code most} limits each of the two counts. */
    public FactMerge(FactCount factCount, long most) {
        this.factCount = factCount;
        this.most = most;
    }

    public void addStored(Fact fact) {
        stored.put(fact.key(), fact);
        latest.putIfAbsent(fact.key(), fact);
        notePlant(fact);
    }

    /** Takes the plan file of a version, or null if there is no such version. */
    public void addStored(long version, @Nullable String plan) {
        try {
            List<Sequence> sequences =
                    plan == null ? List.of() : JsonText.read(plan, in -> in.list("sequences", FactReader::sequence));
            plans.put(version, sequences.stream().collect(Collectors.toMap(Sequence::id, sequence -> sequence)));
        } catch (BadInputException e) {
            throw new IllegalStateException("the stored plan " + version + " cannot be read", e);
        }
    }

    /** The versions, not yet known, from which these events may take the fields that they leave out. */
    public List<Long> plansToLoad(List<Fact> events) {
        return events.stream()
                .flatMap(event -> report(event).stream())
                .filter(report -> report.sequence().isEmpty())
                .map(FactMerge::planOf)
                .filter(version -> !plans.containsKey(version))
                .distinct()
                .toList();
    }

    /** Applies all the facts of a record, or none and gives the rejection. */
    public Optional<DecodedRecord.Rejected> apply(DecodedRecord.Decoded delivery) {
        Map<Fact.Key, Fact> applied = new HashMap<>();
        try {
            for (Fact stated : delivery.facts()) {
                Fact event = dated(stated, delivery);
                Fact before = applied.getOrDefault(event.key(), latest.get(event.key()));
                if (before == null
                        && event.body() == null
                        && !event.key().id().equals(event.key().id().strip())) {
                    // The deletion of a padded id only matters where one is stored.
                    continue;
                }
                boolean production = event.key().kind() == FactKind.PRODUCTION;
                applied.put(event.key(), production ? production(event, before) : event.over(before));
            }
        } catch (BadInputException e) {
            return Optional.of(new DecodedRecord.Rejected(delivery.raw(), String.join("; ", e.faults())));
        }
        FactCount next = factCount;
        for (Fact fact : applied.values()) {
            next = next.after(latest.get(fact.key()), fact);
        }
        boolean tooManyOrders = next.orders() > Math.max(most, factCount.orders());
        if (tooManyOrders || next.others() > Math.max(most, factCount.others())) {
            return Optional.of(new DecodedRecord.Rejected(
                    delivery.raw(),
                    "the plant would hold more than " + most + (tooManyOrders ? " orders" : " facts besides its orders")
                            + "; delete those that are over, or raise tundish.limits.facts"));
        }
        factCount = next;
        latest.putAll(applied);
        applied.values().forEach(this::notePlant);
        Optional.ofNullable(delivery.trace())
                .ifPresent(trace -> applied.keySet().forEach(key -> traces.put(key, trace)));
        unknownFields += delivery.unknownFields();
        return Optional.empty();
    }

    /** The keys of the stored facts that merging these records needs, beyond those that they state. */
    public static Stream<Fact.Key> contextOf(String plant, List<DecodedRecord.Decoded> records) {
        Stream<Fact.Key> lists = Stream.of(WholeList.Of.values()).map(WholeList.Of::key);
        boolean undated =
                records.stream().flatMap(record -> record.facts().stream()).anyMatch(FactMerge::isUndatedOrder);
        return undated ? Stream.concat(lists, Stream.of(new Fact.Key(FactKind.PLANT, plant))) : lists;
    }

    /** The whole lists that wait for their entries, and not for someone's word. */
    public List<Fact> waitingLists() {
        return Stream.of(WholeList.Of.values())
                .flatMap(of -> Stream.ofNullable(latest.get(of.key())))
                .filter(list -> list.body() != null && list.notes().doubt() == null)
                .toList();
    }

    /**
     * Applies a whole list if it is complete. All stored facts of the kind that it lists must have been added.
     *
     * @param current the problem of the current plan; null if there is none
     */
    public void applyIfComplete(Fact list, @Nullable Problem current, Instant now) {
        FactKind kind = WholeList.stored(list).of().entries();
        List<Fact> entries = latest.values().stream()
                .filter(fact -> fact.key().kind() == kind)
                .toList();
        for (Fact change : WholeListMerge.changes(list, entries, current, now)) {
            Fact before = latest.get(change.key());
            Fact after = change.over(before);
            factCount = factCount.after(before, after);
            latest.put(after.key(), after);
        }
    }

    private void notePlant(Fact fact) {
        String body = fact.body();
        if (fact.key().kind() == FactKind.PLANT && body != null && fact.equals(latest.get(fact.key()))) {
            statesRemainders = JsonText.stored(body)
                    .at("/replanning/quantities")
                    .asText()
                    .equals(Words.of(Replanning.Quantities.REMAINING));
        }
    }

    /** Where the plant's ERP states what remains, an order without {@code asOf} was true when it was sent. */
    private Fact dated(Fact event, DecodedRecord.Decoded record) {
        return statesRemainders && isUndatedOrder(event)
                ? event.withAsOf(Objects.requireNonNullElse(record.sentAt(), event.receivedAt()))
                : event;
    }

    private static boolean isUndatedOrder(Fact event) {
        return event.key().kind() == FactKind.ORDER && event.asOf() == null;
    }

    public List<Fact> changed() {
        return latest.values().stream()
                .filter(fact -> !fact.equals(stored.get(fact.key())))
                .toList();
    }

    public @Nullable String traceOf(Fact fact) {
        return traces.get(fact.key());
    }

    public FactCount factCount() {
        return factCount;
    }

    public long unknownFields() {
        return unknownFields;
    }

    private Fact production(Fact event, @Nullable Fact before) throws BadInputException {
        ProductionReport report = JsonText.read(Objects.requireNonNull(event.body()), ProductionReport::read);
        Optional<ProductionReport> earlier = Optional.ofNullable(before).flatMap(FactMerge::report);
        boolean goesBack = earlier.filter(one -> one.status().isFinal()).isPresent()
                && !report.status().isFinal();
        if (before != null && (goesBack || event.losesTo(before))) {
            return before;
        }
        return event.withBody(JsonText.text(completed(report, earlier).json())).over(before);
    }

    /** Left-out fields are filled in now, so that the fact stands on its own once the named plan is history. */
    private ProductionReport completed(ProductionReport report, Optional<ProductionReport> earlier)
            throws BadInputException {
        if (report.sequence().isPresent() || report.status() == ProductionReport.Status.UNPINNED) {
            return report;
        }
        Optional<Sequence> planned =
                Optional.ofNullable(plans.getOrDefault(planOf(report), Map.of()).get(report.id()));
        Optional<Sequence> reported = earlier.filter(one -> one.status() != ProductionReport.Status.UNPINNED)
                .flatMap(ProductionReport::sequence);
        boolean namesPlan = report.planVersion() != null;
        Optional<Sequence> known = namesPlan ? planned.or(() -> reported) : reported.or(() -> planned);
        String sequence = "sequence " + Json.quoted(report.id());
        // The planner can complete any other report from its ledger, which holds what has left the plan.
        if (known.isEmpty() && report.status() == ProductionReport.Status.PINNED) {
            throw new BadInputException(sequence + " is not in "
                    + (namesPlan ? "plan version " + report.planVersion() : "the current plan")
                    + "; give its caster, start, end and segments, or a planVersion that holds it");
        }
        ProductionReport whole = known.map(report::completedFrom).orElse(report);
        if (whole.endsTooSoon()) {
            throw new BadInputException(sequence + " would end at " + whole.end() + ", which is not after its start, "
                    + whole.start() + "; give both start and end");
        }
        return whole;
    }

    private static long planOf(ProductionReport report) {
        return Objects.requireNonNullElse(report.planVersion(), CURRENT_PLAN);
    }

    private static Optional<ProductionReport> report(Fact fact) {
        try {
            return fact.key().kind() != FactKind.PRODUCTION || fact.body() == null
                    ? Optional.empty()
                    : Optional.of(JsonText.read(fact.body(), ProductionReport::readStored));
        } catch (BadInputException e) {
            // Applying it rejects an event; a stored fact that cannot be read is listed as waiting.
            return Optional.empty();
        }
    }
}
