package io.tundish.solver.shop;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopSequence;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.Visit;
import io.tundish.solver.heats.scheduler.HeatScheduler;
import io.tundish.solver.problem.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Hands a plan's heats to the {@link HeatScheduler}, for what the fitter's quick timing leaves: waits, and unfed heats. */
public final class HeatPolish {
    private final ShopIndex index;
    private final Problem problem;
    private final Plan plan;
    private final boolean fedStayFed;
    private final Map<Heat.Key, List<HeatStep>> steps;

    /** Those whose heats are timed, in the order of their starts. */
    private final List<Sequence> timed;

    private final List<Visit> held = new ArrayList<>();
    private final Set<Heat.Key> heldHeats = new HashSet<>();

    private HeatPolish(Problem problem, Plan plan, boolean fedStayFed) {
        this.fedStayFed = fedStayFed;
        this.problem = problem;
        this.plan = plan;
        index = new ShopIndex(problem, requireNonNull(problem.plant().meltShop()));
        steps = Heat.stepsByKey(plan.heats());
        timed = plan.sequences().stream()
                .filter(this::isTimed)
                .sorted(Comparator.comparing(Sequence::start))
                .toList();
    }

    /**
     * The same valid plan with waits and unfed heats that cost no more. A sequence may move as far as its days and its neighbours
     * allow, so the allocations still hold. Published sequences and heats stay.
     */
    public static Plan cheaper(Problem problem, Plan plan, StabilityCost stability, long seed, Budget budget) {
        return new HeatPolish(problem, plan, false).improved(stability, seed, budget);
    }

    /** The fixed sequences, with more of their heats fed if that is possible, and none that loses its steel to another. */
    static Plan feedingMore(Problem problem, List<Heat> heats, Budget budget) {
        return new HeatPolish(problem, new Plan(problem.fixed(), List.of(), heats), true)
                .improved(StabilityCost.NONE, 1, budget);
    }

    private boolean isTimed(Sequence sequence) {
        return sequence.start().isBefore(index.shop.detailEnd(problem.now()));
    }

    private Plan improved(StabilityCost stability, long seed, Budget budget) {
        PublishedHeats published = new PublishedHeats(stability);
        StartWindows windows = new StartWindows(problem, index.timeline, plan.sequences(), stability.notBefore());
        List<ShopSequence> sequences = new ArrayList<>();
        List<ShopTiming.TimedSequence> start = new ArrayList<>();
        for (Sequence sequence : timed) {
            boolean fixed = problem.fixed().contains(sequence);
            Optional<String> knownAs = fixed ? Optional.of(sequence.id()) : published.idOf(sequence);
            List<ShopHeat> heats = new ArrayList<>();
            List<List<Visit>> visits = new ArrayList<>();
            for (Casting casting : Casting.of(problem.plant(), sequence)) {
                List<HeatStep> own = openSteps(casting);
                ShopHeat heat = index.heat(casting, fixed);
                if (fedStayFed && !own.isEmpty()) {
                    heat = new ShopHeat(heat.steps(), heat.casting(), heat.release(), heat.begun(), null, false);
                }
                boolean stays = !own.isEmpty()
                        && own.equals(published.after(
                                index.begun(casting).size(), new Heat.Key(knownAs.orElse(""), casting.number())));
                if (stays) {
                    held.addAll(index.visits(own));
                    heldHeats.add(casting.key());
                }
                heats.add(stays ? new ShopHeat(List.of(), heat.casting(), 0, null, null, false) : heat);
                visits.add(stays ? List.of() : index.visits(own));
            }
            sequences.add(new ShopSequence(heats, placeOf(sequence, knownAs.isPresent(), windows)));
            start.add(new ShopTiming.TimedSequence(index.caster(sequence), windows.start(sequence), visits));
        }
        ShopProblem shop = new ShopProblem(
                index.stations.blocking(held),
                sequences,
                index.maxWait,
                0,
                new ShopProblem.Prices(index.shop.waitCost(), 0, 0, 0, index.shop.unfedCost()));
        return planOf(
                HeatScheduler.improve(shop, new ShopTiming(start), 1, seed, budget)
                        .timing(),
                windows);
    }

    /** The plan's steps of a heat, but for those that it has begun. */
    private List<HeatStep> openSteps(Casting casting) {
        List<HeatStep> all = steps.getOrDefault(casting.key(), List.of());
        return all.subList(Math.min(all.size(), index.begun(casting).size()), all.size());
    }

    private ShopSequence.Place placeOf(Sequence sequence, boolean stays, StartWindows windows) {
        int start = windows.start(sequence);
        Sequence before = windows.previous(sequence);
        Sequence after = windows.next(sequence);
        int earliest = stays ? start : Math.max(windows.firstOnItsDays(sequence), windows.readyAfterTheFixed(sequence));
        int latest = stays
                ? start
                : Math.min(
                        windows.lastOnItsDays(sequence),
                        index.timeline.minute(index.shop.detailEnd(problem.now())) - 1);
        if (!stays && after != null && !isTimed(after)) {
            latest = Math.min(latest, windows.start(after) - gap(sequence, after) - StartWindows.minutes(sequence));
        }
        boolean free = before == null
                || (problem.fixed().contains(before) && problem.fixed().contains(sequence));
        return new ShopSequence.Place(
                Math.min(start, earliest),
                Math.max(start, latest),
                free ? ShopSequence.Place.FIRST : timed.indexOf(before),
                before == null ? 0 : gap(before, sequence));
    }

    private int gap(Sequence first, Sequence second) {
        return problem.plant()
                .changeovers()
                .between(first.lastPattern(), second.firstPattern())
                .minutes();
    }

    private Plan planOf(ShopTiming timing, StartWindows windows) {
        Map<String, ShopTiming.TimedSequence> byId = new HashMap<>();
        for (int i = 0; i < timed.size(); i++) {
            byId.put(timed.get(i).id(), timing.sequences().get(i));
        }
        List<Sequence> sequences = plan.sequences().stream()
                .map(sequence -> isTimed(sequence) && !problem.fixed().contains(sequence)
                        ? windows.startingAt(
                                sequence,
                                requireNonNull(byId.get(sequence.id())).start())
                        : sequence)
                .toList();
        return new Plan(
                sequences,
                plan.allocations(),
                index.heats(
                        sequences,
                        casting -> heldHeats.contains(casting.key())
                                ? index.visits(openSteps(casting))
                                : requireNonNull(byId.get(casting.sequence().id()))
                                        .heats()
                                        .get(casting.number() - 1)));
    }
}
