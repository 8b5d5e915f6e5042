package io.tundish.advice;

import io.tundish.board.MeltShopView.ComingBreak;
import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.MeltShop;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.SequenceBreak;
import io.tundish.model.SlabLimits;
import io.tundish.model.Steel;
import io.tundish.model.WidthBand;
import io.tundish.published.PlanVersion;
import io.tundish.published.ResolvedAllocation;
import io.tundish.replan.Sandbox;
import io.tundish.replan.shop.Breaks;
import io.tundish.replan.version.AnnouncedBreaks;
import io.tundish.solver.Solver;
import io.tundish.solver.StabilityCost;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Holds schedules against the melt shop over the whole horizon. Rule 11 binds only the first hours, so a valid plan may
 * have later sequences that cannot be fed, and no answer may rest on those.
 */
final class FedPlans {

    private FedPlans() {}

    /** The plant's answer, with later sequences moved or dropped where they cannot be fed. */
    static PlanVersion throughout(Sandbox plant, PlanVersion answer) {
        Plan fed = timed(plant, plant.problem(), answer.plan().sequences(), answer.plan());
        return fed.sequences().equals(answer.plan().sequences())
                ? answer
                : plant.adopted(plant.problem(), OrderParts.allocatedLike(answer, plant.problem(), fed));
    }

    /** A valid schedule as it can be fed, with no allocations. The heats of {@code near} stay where they can. */
    static Plan timed(Sandbox plant, Problem problem, List<Sequence> schedule, Plan near) {
        return planned(problem, whole -> Solver.timeHeats(whole, schedule, keeping(plant, near)));
    }

    /** The heats of a plan's whole horizon. */
    static List<Heat> allHeats(Sandbox plant, PlanVersion fed) {
        return Solver.timeHeats(timedThroughout(fed.problem()), fed.plan().sequences(), keeping(plant, fed.plan()))
                .heats();
    }

    /** What a planner makes of the problem when it must time every heat, with only the heats that the problem itself asks for. */
    static Plan planned(Problem problem, Function<Problem, Plan> planner) {
        Plan fed = planner.apply(timedThroughout(problem));
        Set<Heat.Key> due = Casting.toBeTimed(problem, fed.sequences()).stream()
                .map(Casting::key)
                .collect(Collectors.toSet());
        return fed.withHeats(
                fed.heats().stream().filter(heat -> due.contains(heat.key())).toList());
    }

    /** The plan's own breaks, and those of later pins that will show once their heats are timed. */
    static List<ComingBreak> breaks(Sandbox plant, PlanVersion version) {
        Problem problem = version.problem();
        MeltShop shop = problem.plant().meltShop();
        if (shop == null) {
            return List.of();
        }
        List<SequenceBreak> breaks = new ArrayList<>(AnnouncedBreaks.of(version));
        Instant detailEnd = shop.detailEnd(problem.now());
        if (problem.fixed().stream().anyMatch(sequence -> !sequence.start().isBefore(detailEnd))) {
            Problem whole = timedThroughout(problem);
            Breaks.of(
                            whole,
                            Solver.timeHeats(whole, problem.fixed(), keeping(plant, version.plan()))
                                    .heats())
                    .stream()
                    .filter(one -> !one.heat().sequence().start().isBefore(detailEnd))
                    .forEach(breaks::add);
        }
        return ComingBreak.of(breaks);
    }

    /** Orders that take the surplus of the sequences that will break, so that no promise counts on it. */
    static List<Order> surplusThatMayNotCome(Sandbox plant, PlanVersion version) {
        Problem problem = version.problem();
        Set<String> breaking = breaks(plant, version).stream()
                .filter(coming -> losesSteel(version, coming))
                .map(ComingBreak::sequence)
                .collect(Collectors.toSet());
        List<Order> orders = new ArrayList<>();
        for (Sequence sequence : version.plan().sequences().stream()
                .filter(one -> breaking.contains(one.id()))
                .toList()) {
            Map<Steel, Long> left = new LinkedHashMap<>(problem.plant().steelOf(sequence));
            ResolvedAllocation.allOf(version).stream()
                    .filter(given -> sequence.id().equals(given.sequence()))
                    .forEach(given -> left.merge(given.steel(), -given.kg(), Long::sum));
            left.values().removeIf(kg -> kg <= 0);
            LocalDate cast = problem.days().dateOf(problem.days().castDay(sequence.end()));
            // No real order's id has a control character.
            left.forEach((steel, kg) -> orders.add(new Order("\t" + orders.size(), steel.pattern(), kg, cast, null, 1)
                    .withLimits(new SlabLimits(
                            new WidthBand(
                                    steel.pattern().widthMm(), steel.pattern().widthMm()),
                            steel.thicknessMm(),
                            true))));
        }
        return orders;
    }

    /** Not so for a running sequence that has been cut at its break. */
    static boolean losesSteel(PlanVersion version, ComingBreak coming) {
        return version.plan().sequences().stream()
                .anyMatch(one -> one.id().equals(coming.sequence()) && coming.heat() <= one.heats());
    }

    private static StabilityCost keeping(Sandbox plant, Plan plan) {
        return new StabilityCost(plan.sequences(), plant.stability().notBefore(), 0).withHeats(plan.heats());
    }

    static Problem timedThroughout(Problem problem) {
        MeltShop shop = problem.plant().meltShop();
        if (shop == null) {
            return problem;
        }
        long hours =
                Duration.between(problem.now(), problem.days().horizonEnd()).toHours() + 1;
        return problem.withPlant(problem.plant()
                .withMeltShop(new MeltShop(
                        shop.stations(),
                        shop.routes(),
                        shop.transferMinutes(),
                        shop.transfers(),
                        shop.maxWaitMinutes(),
                        shop.waitCost(),
                        (double) hours,
                        shop.unfedCost())));
    }
}
