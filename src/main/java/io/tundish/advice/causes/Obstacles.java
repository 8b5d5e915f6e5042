package io.tundish.advice.causes;

import io.tundish.files.Words;
import io.tundish.model.Caster;
import io.tundish.model.Fulfilment;
import io.tundish.model.Grade;
import io.tundish.model.Material;
import io.tundish.model.MaterialBalance;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Tonnes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts what an order needs by a day against what is left of it: casters, demand, a group's room, material and time. */
public final class Obstacles {
    private static final int OUTAGES_NAMED = 3;

    /** Less than a tonne, and less than this share of a heat, is a remainder and not a want of demand. */
    private static final double REMAINDER_SHARE = 0.01;

    private final Problem problem;
    private final Plant plant;
    private final PlantDays days;
    private final RemainingCapacity fixed;
    private final Order order;
    private final Need need;
    private final List<Grade> grades;
    private final Map<Caster, List<Pattern>> casters;
    private final int day;

    public Obstacles(Problem problem, Instant notBefore, Order order, int day) {
        this(RemainingCapacity.besideTheFixed(problem, notBefore), order, day);
    }

    Obstacles(RemainingCapacity fixed, Order order, int day) {
        this.fixed = fixed;
        this.problem = fixed.problem;
        this.plant = problem.plant();
        this.days = fixed.days;
        this.order = order;
        this.day = day;
        need = fixed.sources.needOf(order);
        grades = fixed.sources.grades(need);
        casters = fixed.sources.casters(need);
    }

    /** What would stand in its way even if it were the only order to be served. The proven come first. */
    public List<Reason> alone() {
        long toCast = order.kg() - fixed.sources.stockKg(need);
        long missing = toCast - fixed.sources.fixedKg(need, day);
        // A mix yields the grade from heats of another, with that one's materials and times.
        boolean exact = plant.maxSegments() == 1
                || plant.mixes().stream().noneMatch(mix -> need.gradeCosts().containsKey(mix.becomes()));
        Stream<Reason> ofCasting;
        if (missing <= 0) {
            ofCasting = Stream.empty();
        } else if (casters.isEmpty()) {
            ofCasting = Stream.of(new Reason(Reason.Kind.NO_CASTER, true, NoCaster.text(plant, need)));
        } else {
            ofCasting = Stream.of(
                            tooLittleDemand()
                                    .map(reason ->
                                            remainder(missing, reason.proven()).orElse(reason)),
                            material(missing, fixed, exact, ""),
                            time(missing, fixed, exact, "the fixed sequences"),
                            fixed.shop.flatMap(shop -> shop.alone(gradeIds(), heatsFor(missing), day, exact)))
                    .flatMap(Optional::stream);
        }
        return Stream.concat(ofCasting, groupLimit(toCast, fixed, true).stream())
                .sorted(Comparator.comparing(reason -> !reason.proven()))
                .toList();
    }

    /** The same for an order of which a plan may lack only a few kilograms. Those are not put down to its demand. */
    public List<Reason> alone(Fulfilment own) {
        return alone().stream()
                .map(reason -> reason.cause() == Reason.Kind.TOO_LITTLE_DEMAND
                        ? remainder(own.lateKg() + own.unmetKg(), reason.proven())
                                .orElse(reason)
                        : reason)
                .toList();
    }

    /** What the other orders have used up in a plan that leaves this one short. */
    public List<Reason> beside(RemainingCapacity planned, Fulfilment own) {
        long missing = own.lateKg() + own.unmetKg();
        Stream<Reason> ofCasting = casters.isEmpty()
                ? Stream.of(new Reason(
                        Reason.Kind.NO_CASTER,
                        false,
                        "The steel that suits it goes to other orders. " + NoCaster.text(plant, need)))
                : Stream.of(
                                material(missing, planned, false, " beside the planned sequences"),
                                time(missing, planned, false, "the planned sequences"),
                                planned.shop.flatMap(shop -> shop.beside(gradeIds(), heatsFor(missing), day)))
                        .flatMap(Optional::stream);
        return Stream.concat(groupLimit(missing, planned, false).stream(), ofCasting)
                .toList();
    }

    /** See {@link ShopObstacles#noSequenceFed}. */
    public Reason noSequenceFed(RemainingCapacity planned, boolean forOutages) {
        return planned.shop.orElseThrow().noSequenceFed(gradeIds(), day, forOutages);
    }

    private List<String> gradeIds() {
        return grades.stream().map(Grade::id).toList();
    }

    private Optional<Reason> tooLittleDemand() {
        boolean alwaysAlone = plant.maxSegments() == 1
                || (plant.widthChange() == null && plant.mixes().isEmpty());
        return fixed.sources.tooLittleDemand(need).map(best -> {
            String ordered = tonnes((double) best.kg());
            return new Reason(
                    Reason.Kind.TOO_LITTLE_DEMAND,
                    alwaysAlone,
                    (need.takesOnlyItsPattern()
                                    ? "Only " + ordered + " of orders can take " + best.steel()
                                    : "No steel that suits it has enough orders. The nearest is " + best.steel()
                                            + ": it suits " + ordered)
                            + ", and a sequence of its own needs more than "
                            + tonnes(fixed.sources.thresholdKg(best.steel())) + ".");
        });
    }

    private Optional<Reason> remainder(long kg, boolean proven) {
        return kg >= Math.min(Tonnes.KG, REMAINDER_SHARE * plant.heatKg())
                ? Optional.empty()
                : Optional.of(new Reason(
                        Reason.Kind.SMALL_REMAINDER,
                        proven,
                        "It lacks only " + kg + " kg, which is not worth a heat. In the service, a "
                                + "deliveryToleranceShare closes an order that is so nearly made."));
    }

    private Optional<Reason> groupLimit(long kg, RemainingCapacity room, boolean proven) {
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

    /** First of a material that every grade that suits is short of, and then of those that stop them one by one. */
    private Optional<Reason> material(long kg, RemainingCapacity room, boolean proven, String beside) {
        for (Material material : plant.materials()) {
            double needed = grades.stream()
                    .mapToDouble(grade -> grade.use(material.id()) * heatsFor(kg) * plant.heatKg())
                    .min()
                    .orElseThrow();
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
                                + (grades.size() > 1 ? "at least " : "")
                                + tonnes(needed) + ", and " + tonnes(left[day]) + " are left by " + days.dateOf(day)
                                + beside + "."));
            }
        }
        return materialOfEachGrade(heatsFor(kg), room)
                .map(each -> new Reason(
                        Reason.Kind.MATERIAL_SHORT,
                        proven,
                        "It needs " + heats(heatsFor(kg)) + ". What is left by " + days.dateOf(day) + beside + " is "
                                + each + "."));
    }

    /** What each grade's scarcest material allows, unless that is enough in all. */
    private Optional<String> materialOfEachGrade(long neededHeats, RemainingCapacity room) {
        List<String> parts = new ArrayList<>();
        long total = 0;
        for (Grade grade : grades) {
            ToLongFunction<Material> lasts =
                    material -> (long) ((room.leftKg(material, day)[day] + MaterialBalance.SLACK_KG * days.count())
                            / (grade.use(material.id()) * plant.heatKg()));
            Material scarcest = plant.materials().stream()
                    .filter(material -> grade.use(material.id()) > 0)
                    .min(Comparator.comparingLong(lasts))
                    .orElse(null);
            if (scarcest == null || lasts.applyAsLong(scarcest) >= neededHeats - total) {
                return Optional.empty();
            }
            total += lasts.applyAsLong(scarcest);
            parts.add(scarcest.id() + " for " + heats(lasts.applyAsLong(scarcest)) + " of " + grade.id());
        }
        return Optional.of(String.join(", and ", parts));
    }

    private Optional<Reason> time(long kg, RemainingCapacity room, boolean proven, String beside) {
        long needed = heatsFor(kg);
        List<Outage> outages = problem.casterOutages().stream()
                .filter(outage -> outage.from().isBefore(days.endOf(day))
                        && (outage.to() == null || outage.to().isAfter(room.notBefore)))
                .filter(outage -> casters.entrySet().stream()
                        .anyMatch(on -> on.getValue().stream()
                                .anyMatch(pattern -> outage.matches(on.getKey().id(), pattern))))
                .toList();
        long fit = heatsThatFit(room, outages);
        if (fit >= needed) {
            return Optional.empty();
        }
        long otherwise = heatsThatFit(room, List.of());
        String slabs = widths(need) + (need.thicknessMm() == null ? "" : ", " + need.thicknessMm() + " mm thick,");
        String text = "Up to " + days.dateOf(day) + ", the casters for " + slabs + " have time for " + heats(fit)
                + " beside " + beside + ", and it needs " + needed + ".";
        return Optional.of(
                otherwise < needed
                        ? new Reason(Reason.Kind.CASTERS_FULL, proven, text)
                        : new Reason(
                                Reason.Kind.OUTAGE,
                                proven,
                                text + " Without " + named(outages) + " they would have time for " + otherwise + "."));
    }

    private long heatsThatFit(RemainingCapacity room, List<Outage> outages) {
        return casters.entrySet().stream()
                .mapToLong(on -> room.time.heats(on.getKey(), on.getValue(), leastHeats(), days.endOf(day), outages))
                .sum();
    }

    private long heatsFor(long kg) {
        return Math.max((kg + plant.heatKg() - 1) / plant.heatKg(), leastHeats());
    }

    private int leastHeats() {
        return plant.maxSegments() == 1
                ? grades.stream().mapToInt(Grade::minHeats).min().orElseThrow()
                : 1;
    }

    static String widths(Need need) {
        return need.minWidthMm() + (need.minWidthMm() == need.maxWidthMm() ? "" : " to " + need.maxWidthMm()) + " mm";
    }

    static String named(List<Outage> outages) {
        return outages.stream()
                        .limit(OUTAGES_NAMED)
                        .map(outage -> "the outage " + outage.id()
                                + (outage.station() == null ? "" : " of " + outage.station()))
                        .collect(Collectors.joining(" and "))
                + (outages.size() > OUTAGES_NAMED ? " and others" : "");
    }

    static String heats(long count) {
        return count + (count == 1 ? " heat" : " heats");
    }

    static String tonnes(double kg) {
        return Words.format(kg % Tonnes.KG == 0 || kg >= 1000 * Tonnes.KG ? "%,.0f t" : "%,.1f t", Tonnes.of(kg));
    }
}
