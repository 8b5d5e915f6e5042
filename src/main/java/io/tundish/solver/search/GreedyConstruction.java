package io.tundish.solver.search;

import io.tundish.model.Grade;
import io.tundish.model.Need;
import io.tundish.model.Tonnes;
import io.tundish.model.Transition;
import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.Tranche;
import io.tundish.solver.search.cost.FlowCost;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PackedHeats;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.PatternInfo;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.schedule.LotDraft;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The constructive start where the search prices by the {@link FlowCost}. Day by day it grows lots around urgent orders,
 * a heat at a time, and keeps the best of every few for as long as they fit and gain.
 */
final class GreedyConstruction {
    /** A tonne is worth what it saves against being cast so many days later, and more days once it is overdue. */
    private static final int WAIT_DAYS = 2;

    private static final int SEEDS_COMPARED = 5;

    /** With so many, most lots are good ones, and fewer are compared. */
    private static final int MANY_TRANCHES = 8_000;

    private static final int PATTERNS_COMPARED = 10;
    private static final int MISSES_FOR_EACH_CASTER = 2;

    /** The usual lot, as a share of the longest. */
    private static final double USUAL_LENGTH = 0.7;

    private record Offer(PatternChain chain, long heats, double gainPerHeat) {}

    private final Schedule schedule;
    private final SearchData data;
    private final OrderFlow flow;
    private final LotPlacer placer;
    private final FastRandom random;
    private final List<Tranche> tranches;
    private final LotDraft draft;
    private final int seedsCompared;
    private final int mostMisses;

    /** What a tonne saves in later changeovers by being cast now. */
    private final double changeoverShare;

    /** What the draft's heats have taken of each tranche, and of which. */
    private final long[] takenKg;

    private final List<Integer> taken = new ArrayList<>();

    /** The tranches that want the heat that is being valued. */
    private final int[] takers;

    private final double[] takerValues;
    private int takerCount;
    private int day;

    /** By group: rule 9 for each day, and whether that leaves no room today. */
    private final long[][] groupLimitKg;

    private final boolean[] groupIsFull;

    private GreedyConstruction(Schedule schedule, OrderFlow flow, LotPlacer placer, FastRandom random) {
        this.schedule = schedule;
        this.flow = flow;
        this.placer = placer;
        this.random = random;
        data = schedule.data;
        tranches = data.book.tranches();
        draft = new LotDraft(data, random);
        changeoverShare =
                data.usualChangeoverCost / Tonnes.of(USUAL_LENGTH * data.plant.mostHeats() * data.plant.heatKg());
        groupLimitKg = data.plant.groups().stream()
                .map(group -> group.limitKgThrough(data.timeline.days()))
                .toArray(long[][]::new);
        groupIsFull = new boolean[groupLimitKg.length];
        // A schedule that holds lots already has few gaps, and is wanted at once.
        boolean thorough = schedule.movable.count() == 0;
        seedsCompared = (thorough && tranches.size() < MANY_TRANCHES) ? SEEDS_COMPARED : 2;
        mostMisses = (thorough ? MISSES_FOR_EACH_CASTER * data.casters : 1) + 2;
        takenKg = new long[tranches.size()];
        takers = new int[tranches.size()];
        takerValues = new double[tranches.size()];
    }

    /** Adds to what the schedule already holds. */
    static void fill(Schedule schedule, OrderFlow flow, LotPlacer placer, FastRandom random, Budget budget) {
        GreedyConstruction lots = new GreedyConstruction(schedule, flow, placer, random);
        for (lots.day = 1; lots.day <= schedule.data.days && !budget.over(); lots.day++) {
            lots.fillDay();
        }
    }

    private void findFullGroups() {
        long[][] givenKg = flow.groupKg();
        for (int group = 0; group < givenKg.length; group++) {
            Arrays.parallelPrefix(givenKg[group], Long::sum);
            groupIsFull[group] = givenKg[group][day] >= groupLimitKg[group][day];
        }
    }

    private void fillDay() {
        findFullGroups();
        List<Tranche> wanting = new ArrayList<>(tranches.stream()
                .filter(tranche -> tranche.due() <= day + WAIT_DAYS && value(tranche) > 0)
                .toList());
        for (int misses = 0; misses < mostMisses; ) {
            Offer best = null;
            for (int tries = 0; tries < seedsCompared; tries++) {
                Offer offer = grow(wanting);
                best = offer != null && offer.gainPerHeat() > (best == null ? 0 : best.gainPerHeat()) ? offer : best;
            }
            if (best == null) {
                misses++;
            } else if (add(best)) {
                findFullGroups();
            } else {
                misses++;
                // An outage or a scarce alloy would bar the same grades again and again.
                List<Grade> barred = Arrays.stream(best.chain().parts)
                        .map(part -> part.grade)
                        .toList();
                wanting.removeIf(tranche -> barred.contains(tranche.grade()));
            }
        }
    }

    /** Whether it gets steel after today, and its group takes more. */
    private boolean wantsSteel(Tranche tranche) {
        return flow.lastDay(tranche.index()) > day
                && (tranche.group() == Tranche.NO_GROUP || !groupIsFull[tranche.group()]);
    }

    /** What a tonne of today's steel is worth to the part that it gets last. */
    private double value(Tranche tranche) {
        if (!wantsSteel(tranche)) {
            return 0;
        }
        int gets = flow.lastDay(tranche.index());
        int otherwise = Math.min(gets, Math.max(tranche.due(), day + WAIT_DAYS + Math.max(0, day - tranche.due())));
        return tranche.cost(otherwise)
                - tranche.cost(day)
                + (gets > data.days && otherwise <= data.days ? changeoverShare : 0);
    }

    /** One of those that still want steel today, the larger and dearer more often. */
    private @Nullable Tranche pick(List<Tranche> wanting) {
        Tranche best = null;
        for (int tries = 0; tries < 2 && !wanting.isEmpty(); ) {
            int at = random.below(wanting.size());
            Tranche tranche = wanting.get(at);
            if (value(tranche) <= 0) {
                wanting.set(at, wanting.get(wanting.size() - 1));
                wanting.remove(wanting.size() - 1);
            } else {
                tries++;
                best = best == null || weight(tranche) > weight(best) ? tranche : best;
            }
        }
        return best;
    }

    private double weight(Tranche tranche) {
        return value(tranche) * (flow.lastKg(tranche.index()) - takenKg[tranche.index()]);
    }

    private @Nullable Offer grow(List<Tranche> wanting) {
        Tranche seed = pick(wanting);
        if (seed == null) {
            return null;
        }
        PatternInfo next =
                data.patterns.of(data.patterns.gradeIndex(seed.grade().id()), data.widths.nearest(seed.need()));
        int caster = casterFor(next, seed.need());
        if (caster < 0) {
            return null;
        }
        draft.clear();
        double gain = -data.usualChangeoverCost;
        while (next != null) {
            gain += heatValue(next, caster, true) - transitionCost(next);
            join(next);
            next = draft.room() > 0 ? bestHeat(caster) : null;
        }
        taken.forEach(tranche -> takenKg[tranche] = 0);
        taken.clear();
        return new Offer(schedule.chains.of(draft.parts, draft.size), draft.packedHeats(), gain / draft.total());
    }

    private int casterFor(PatternInfo part, Need need) {
        int first = random.below(data.casters);
        return IntStream.range(first, first + data.casters)
                .map(caster -> caster % data.casters)
                .filter(caster -> part.castable[caster] && need.suits(part.steels[caster]))
                .findFirst()
                .orElse(-1);
    }

    /** One more heat of a segment, or the first of a new one at either end; null if none gains or is needed. */
    private @Nullable PatternInfo bestHeat(int caster) {
        PatternInfo best = null;
        double bestGain = draft.lacking() > 0 ? Double.NEGATIVE_INFINITY : 0;
        for (int option = 0; option < draft.size + (draft.size < data.maxSegments ? PATTERNS_COMPARED : 0); option++) {
            PatternInfo part = option < draft.size ? draft.parts[option] : neighbour();
            if (part != null && part.castable[caster] && part.grade.maxHeats() > draft.total()) {
                double gain = heatValue(part, caster, false) - transitionCost(part);
                if (gain > bestGain) {
                    best = part;
                    bestGain = gain;
                }
            }
        }
        return best;
    }

    /** A pattern that can stand next to an end of the draft, for some order that wants steel. */
    private @Nullable PatternInfo neighbour() {
        PatternInfo end = draft.parts[random.coin() ? 0 : draft.size - 1];
        for (int tries = 0; tries < 12; tries++) {
            Tranche tranche =
                    data.families.tranche(data.families.of(end), random.coin() ? 0 : day, day + WAIT_DAYS, random);
            if (tranche != null && weight(tranche) > 0) {
                PatternInfo part = tranche.need().takesWidth(end.widthMm)
                        ? data.patterns.of(
                                data.patterns.gradeIndex(tranche.grade().id()), end.widthMm)
                        : data.patterns.of(end.gradeIndex, data.widths.nearest(tranche.need()));
                if (transitionCost(part) < Schedule.BROKEN
                        && tranche.need().gradeCosts().containsKey(part.grade.id())) {
                    return part;
                }
            }
        }
        return null;
    }

    private double transitionCost(PatternInfo part) {
        if (draft.size == 0 || draft.holds(part)) {
            return 0;
        }
        Transition last = data.patterns.transition(draft.parts[draft.size - 1], part);
        Transition transition = last == null ? data.patterns.transition(part, draft.parts[0]) : last;
        return transition == null ? Schedule.BROKEN : transition.cost();
    }

    private void join(PatternInfo part) {
        boolean inFront = draft.size > 0
                && !draft.holds(part)
                && data.patterns.transition(draft.parts[draft.size - 1], part) == null;
        draft.add(part, 1);
        for (int segment = draft.size - 1; inFront && segment > 0; segment--) {
            draft.swap(segment, segment - 1);
        }
    }

    /** What a heat is worth to the tranches that want it most, which may then be given it. */
    private double heatValue(PatternInfo part, int caster, boolean give) {
        takerCount = 0;
        data.book.forEachMatch(part.steels[caster], this::noteTaker);
        double value = 0;
        long leftKg = data.plant.heatKg();
        while (leftKg > 0 && takerCount > 0) {
            int best = 0;
            for (int i = 1; i < takerCount; i++) {
                best = takerValues[i] > takerValues[best] ? i : best;
            }
            int tranche = takers[best];
            long kg = Math.min(leftKg, flow.lastKg(tranche) - takenKg[tranche]);
            value += kg * takerValues[best];
            leftKg -= kg;
            if (give) {
                takenKg[tranche] += kg;
                taken.add(tranche);
            }
            takers[best] = takers[--takerCount];
            takerValues[best] = takerValues[takerCount];
        }
        return Tonnes.of(value - leftKg * data.book.leftoverCost(part.grade, day));
    }

    private void noteTaker(int tranche, double price) {
        if (wantsSteel(tranches.get(tranche))) {
            takers[takerCount] = tranche;
            takerValues[takerCount++] = value(tranches.get(tranche)) - price;
        }
    }

    /** Tries the offer, then shorter lots, which may fit where it does not. No lot may be pushed to another day. */
    private boolean add(Offer offer) {
        PatternChain chain = offer.chain();
        for (long heats = offer.heats(); chain.allows(PackedHeats.total(heats)); ) {
            for (int startFrom : new int[] {0, data.timeline.endOf(day - 1)}) {
                if (!placer.place(schedule.edit.create(chain, heats), day, startFrom)) {
                    schedule.rollback();
                } else if (schedule.keepIfItFits(0)) {
                    return true;
                }
                if (append(chain, heats, startFrom)) {
                    return true;
                }
            }
            int longest = PackedHeats.longest(heats);
            if (PackedHeats.of(heats, longest) == 1) {
                return false;
            }
            heats = PackedHeats.plus(heats, longest, -1);
        }
        return false;
    }

    /** The best place may push other lots out of the day, where the end of some caster's day has room. */
    private boolean append(PatternChain chain, long heats, int startFrom) {
        for (int caster = 0; caster < data.casters; caster++) {
            if (chain.fits(caster)) {
                schedule.edit.put(
                        schedule.edit.create(chain, heats),
                        schedule.lines.lastBefore(caster, day + 1),
                        day,
                        day,
                        startFrom,
                        placer.endFrom(day));
                if (schedule.keepIfItFits(0)) {
                    return true;
                }
            }
        }
        return false;
    }
}
