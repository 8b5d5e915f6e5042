package io.tundish.advice;

import io.tundish.files.Words;
import io.tundish.model.Fulfilment;
import io.tundish.model.Grade;
import io.tundish.model.Material;
import io.tundish.model.MaterialBalance;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Stock;
import io.tundish.model.Tonnes;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts what an order needs by a day against what is left of it: casters, demand, a group's room, material and time. */
final class Obstacles {
    private static final int OUTAGES_NAMED = 3;

    private final Problem problem;
    private final Plant plant;
    private final PlantDays days;
    private final Room fixed;
    private final Order order;
    private final Pattern pattern;
    private final int day;

    Obstacles(Problem problem, Instant notBefore, Order order, int day) {
        this(Room.besideTheFixed(problem, notBefore), order, day);
    }

    Obstacles(Room fixed, Order order, int day) {
        this.fixed = fixed;
        this.problem = fixed.problem;
        this.plant = problem.plant();
        this.days = fixed.days;
        this.order = order;
        this.pattern = order.pattern();
        this.day = day;
    }

    /** What would stand in its way even if it were the only order to be served. The proven come first. */
    List<Reason> alone() {
        long toCast = order.kg()
                - problem.stock().stream()
                        .filter(stock -> stock.pattern().equals(pattern))
                        .mapToLong(Stock::kg)
                        .sum();
        long missing = toCast
                - problem.fixed().stream()
                        .filter(fixed -> days.castDay(fixed.end()) <= day)
                        .mapToLong(fixed -> plant.output(fixed.segments()).getOrDefault(pattern, 0L))
                        .sum();
        // A mix yields the grade from heats of another, with that one's materials and times.
        boolean exact = plant.maxSegments() == 1
                || plant.mixes().stream().noneMatch(mix -> mix.becomes().equals(pattern.grade()));
        Stream<Reason> ofCasting = missing <= 0
                ? Stream.empty()
                : noCaster()
                        .map(Stream::of)
                        .orElseGet(() -> Stream.of(
                                        tooLittleDemand(),
                                        material(missing, fixed, exact, ""),
                                        time(missing, fixed, exact, "the fixed sequences"))
                                .flatMap(Optional::stream));
        return Stream.concat(ofCasting, groupLimit(toCast, fixed, true).stream())
                .sorted(Comparator.comparing(reason -> !reason.proven()))
                .toList();
    }

    /** What the other orders have used up in a plan that leaves this one short. */
    List<Reason> beside(Room planned, Fulfilment own) {
        long missing = own.lateKg() + own.unmetKg();
        return Stream.of(
                        groupLimit(missing, planned, false),
                        material(missing, planned, false, " beside the planned sequences"),
                        time(missing, planned, false, "the planned sequences"))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Reason> noCaster() {
        return plant.casters().stream().anyMatch(caster -> caster.takes(pattern.widthMm()))
                ? Optional.empty()
                : Optional.of(new Reason(
                        Reason.Kind.NO_CASTER,
                        true,
                        "No caster takes " + pattern.widthMm() + " mm. "
                                + plant.casters().stream()
                                        .map(caster -> caster.id() + " casts "
                                                + Objects.requireNonNullElse(caster.minWidthMm(), 0)
                                                + (caster.maxWidthMm() == null
                                                        ? " mm or more"
                                                        : " to " + caster.maxWidthMm() + " mm"))
                                        .collect(Collectors.joining(", "))
                                + "."));
    }

    private Optional<Reason> tooLittleDemand() {
        Grade grade = plant.gradeOf(pattern);
        long demand = fixed.demandKg(pattern);
        boolean alwaysAlone = plant.maxSegments() == 1
                || (plant.widthChange() == null && plant.mixes().isEmpty());
        return plant.worthCasting(grade, demand)
                ? Optional.empty()
                : Optional.of(new Reason(
                        Reason.Kind.TOO_LITTLE_DEMAND,
                        alwaysAlone,
                        "Only " + tonnes((double) demand) + " of " + pattern
                                + " are ordered, and a sequence of its own needs more than "
                                + tonnes(plant.minDemandShare() * grade.minHeats() * plant.heatKg()) + "."));
    }

    private Optional<Reason> groupLimit(long kg, Room room, boolean proven) {
        return Optional.ofNullable(order.group()).flatMap(plant::group).flatMap(group -> {
            long limit = group.limitKgThrough(days)[day];
            return kg <= limit - room.sentKg(group, day)
                    ? Optional.empty()
                    : Optional.of(new Reason(
                            Reason.Kind.GROUP_LIMIT,
                            proven,
                            "The group " + group.id() + " takes " + tonnes((double) limit) + " up to "
                                    + days.dateOf(day)
                                    + (proven
                                            ? ""
                                            : ", of which the plan uses " + tonnes((double) room.sentKg(group, day)))
                                    + ". This order needs " + tonnes((double) kg) + (proven ? "." : " more.")));
        });
    }

    private Optional<Reason> material(long kg, Room room, boolean proven, String beside) {
        for (Material material : plant.materials()) {
            double needed = plant.gradeOf(pattern).use(material.id()) * heatsFor(kg) * plant.heatKg();
            double[] left = room.leftKg(material, day);
            IntPredicate enough = each -> left[each] + MaterialBalance.SLACK_KG * days.count() >= needed;
            if (!enough.test(day)) {
                String until = IntStream.rangeClosed(day, days.count())
                        .filter(enough)
                        .mapToObj(each -> "until " + days.dateOf(each))
                        .findFirst()
                        .orElse("to the end of the horizon");
                return Optional.of(new Reason(
                        Reason.Kind.MATERIAL_SHORT,
                        proven,
                        material.id() + " is short " + until + ". The " + heats(heatsFor(kg)) + " would take "
                                + tonnes(needed) + ", and " + tonnes(left[day]) + " are left by " + days.dateOf(day)
                                + beside + "."));
            }
        }
        return Optional.empty();
    }

    private Optional<Reason> time(long kg, Room room, boolean proven, String beside) {
        long needed = heatsFor(kg);
        List<Outage> outages = problem.outages().stream()
                .filter(outage -> outage.from().isBefore(days.endOf(day))
                        && (outage.to() == null || outage.to().isAfter(room.notBefore)))
                .filter(outage -> plant.casters().stream()
                        .anyMatch(caster -> caster.takes(pattern.widthMm()) && outage.matches(caster.id(), pattern)))
                .toList();
        long fit = room.heats(pattern, day, outages);
        if (fit >= needed) {
            return Optional.empty();
        }
        long otherwise = room.heats(pattern, day, List.of());
        String text = "Up to " + days.dateOf(day) + ", the casters for " + pattern.widthMm() + " mm have time for "
                + heats(fit) + " beside " + beside + ", and it needs " + needed + ".";
        return Optional.of(
                otherwise < needed
                        ? new Reason(Reason.Kind.CASTERS_FULL, proven, text)
                        : new Reason(
                                Reason.Kind.OUTAGE,
                                proven,
                                text + " Without "
                                        + outages.stream()
                                                .limit(OUTAGES_NAMED)
                                                .map(outage -> "the outage " + outage.id())
                                                .collect(Collectors.joining(" and "))
                                        + (outages.size() > OUTAGES_NAMED ? " and others" : "")
                                        + " they would have time for " + otherwise + "."));
    }

    private long heatsFor(long kg) {
        return Math.max(
                (kg + plant.heatKg() - 1) / plant.heatKg(),
                plant.maxSegments() == 1 ? plant.gradeOf(pattern).minHeats() : 1);
    }

    private static String heats(long count) {
        return count + (count == 1 ? " heat" : " heats");
    }

    static String tonnes(double kg) {
        return Words.format(kg % Tonnes.KG == 0 || kg >= 1000 * Tonnes.KG ? "%,.0f t" : "%,.1f t", Tonnes.of(kg));
    }
}
