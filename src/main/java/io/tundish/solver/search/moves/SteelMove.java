package io.tundish.solver.search.moves;

import io.tundish.model.Need;
import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.problem.Tranche;
import io.tundish.solver.problem.WidthBreakpoints;
import io.tundish.solver.search.cost.FlowCost;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PatternCatalog;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.PatternInfo;
import io.tundish.solver.search.data.RelatedGrades;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotDraft;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;
import org.jspecify.annotations.Nullable;

/** A move that chooses widths and grades, for a search that prices by the {@link FlowCost}. */
abstract class SteelMove extends Move {
    private static final int LOTS_COMPARED = 3;

    /** How far from a minute the lots are looked for, in days. */
    private static final double SPREAD = 0.8;

    final OrderFlow flow;
    final PatternCatalog patterns;
    final RelatedGrades families;
    final WidthBreakpoints widths;
    final LotDraft draft;
    final LotDraft other;

    SteelMove(Schedule schedule, OrderFlow flow, LotPlacer placer, FastRandom random) {
        super(schedule, placer, random);
        this.flow = flow;
        patterns = data.patterns;
        families = data.families;
        widths = data.widths;
        draft = new LotDraft(data, random);
        other = new LotDraft(data, random);
    }

    /** Gives a lot a draft's segments, or drops it if there are none. False if they break rule 2 or change nothing. */
    final boolean apply(LotDraft segments, Lot lot) {
        if (segments.size == 0) {
            edit.lift(lot);
            return true;
        }
        PatternChain chain = segments.arrange() ? chains.of(segments.parts, segments.size) : chains.none;
        if (chain.size == 0 || (chain.isSameAs(lot.chain) && segments.packedHeats() == lot.heats)) {
            return false;
        }
        edit.reshape(lot, chain, segments.packedHeats());
        if (!chain.fits(lot.caster)) {
            edit.lift(lot);
            return placer.launch(lot, lot.castDay);
        }
        return true;
    }

    /** Makes a new lot of a draft, on a day. */
    final boolean launch(LotDraft segments, int day) {
        PatternChain chain = segments.arrange() ? chains.of(segments.parts, segments.size) : chains.none;
        return chain.size > 0 && placer.launch(edit.create(chain, segments.packedHeats()), day);
    }

    /** Of a few untouched lots of its family near a minute, the one that casts most like a pattern; or null. */
    final @Nullable Lot lotLike(PatternInfo part, int minute, @Nullable Lot not) {
        int family = families.of(part);
        int count = movable.countOf(family);
        int centre = movable.rankAt(family, minute);
        double spread = SPREAD * (1 + (double) count / data.days);
        Lot best = null;
        int bestDistance = Integer.MAX_VALUE;
        for (int tries = 0; tries < LOTS_COMPARED; tries++) {
            int offset = (int) (spread * random.exponential());
            int rank = random.coin() ? centre + offset : centre - 1 - offset;
            Lot lot = rank >= 0 && rank < count ? movable.of(family, rank) : null;
            for (int segment = 0; lot != null && lot != not && segment < lot.chain.size; segment++) {
                int distance = LotDraft.distance(lot.chain.parts[segment], part);
                if (distance < bestDistance) {
                    best = lot;
                    bestDistance = distance;
                }
            }
        }
        return best;
    }

    /**
     * Adds heats of a pattern to a draft. Neighbours may differ in grade or in width but not in both, so where no segment
     * shares either, the pattern or its nearest segment gives way. Tells the pattern that was added.
     */
    final PatternInfo attach(LotDraft to, PatternInfo wanted, int heats) {
        PatternInfo part = wanted;
        boolean joins = to.size == 0;
        for (int segment = 0; segment < to.size; segment++) {
            joins |= to.parts[segment] == part
                    || patterns.transition(to.parts[segment], part) != null
                    || patterns.transition(part, to.parts[segment]) != null;
        }
        if (!joins) {
            PatternInfo nearest = to.parts[to.nearestTo(part)];
            if (random.chance(0.25)) {
                part = patterns.of(nearest.gradeIndex, part.widthMm);
            } else if (nearest.widthMm > part.widthMm ? random.chance(0.8) : random.chance(0.1)) {
                part = patterns.of(part.gradeIndex, nearest.widthMm);
            } else {
                setWidth(to, nearest.widthMm, part.widthMm);
            }
        }
        to.add(part, heats);
        if (random.coin()) {
            to.swap(to.size - 1, random.below(to.size));
        }
        return part;
    }

    /** Gives all segments of one width another. */
    final void setWidth(LotDraft segments, int fromMm, int toMm) {
        for (int segment = 0; segment < segments.size; segment++) {
            if (segments.parts[segment].widthMm == fromMm) {
                segments.parts[segment] = patterns.of(segments.parts[segment].gradeIndex, toMm);
            }
        }
    }

    /** Mostly the order's own width, and otherwise an end of its range. */
    final int widthFor(Need need) {
        if (random.chance(0.7)) {
            return widths.nearest(need);
        }
        return random.chance(0.6)
                ? widths.castable(need.minWidthMm(), true)
                : widths.castable(need.maxWidthMm(), false);
    }

    /** What a tranche loses, for each tonne, against having free steel on its due day. */
    final double loss(Tranche tranche) {
        return flow.marginalCost(tranche.index());
    }

    /** Of a few tranches of its family that are due around a day, the one whose width is nearest to a pattern's; or null. */
    final @Nullable Tranche trancheNear(PatternInfo part, int day, int compared) {
        Tranche best = null;
        double bestScore = Double.MAX_VALUE;
        for (int tries = 0; tries < compared; tries++) {
            Tranche tranche = families.tranche(families.of(part), random.chance(0.2) ? 0 : day - 2, day + 3, random);
            double score = tranche == null
                    ? Double.MAX_VALUE
                    : (20 + Math.abs(tranche.need().pattern().widthMm() - part.widthMm))
                            / (1 + Math.max(0, loss(tranche)));
            if (score < bestScore) {
                best = tranche;
                bestScore = score;
            }
        }
        return best;
    }
}
