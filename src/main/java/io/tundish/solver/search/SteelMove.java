package io.tundish.solver.search;

import io.tundish.model.Need;
import io.tundish.solver.basis.Tranche;
import io.tundish.solver.basis.Widths;
import io.tundish.solver.flow.OrderFlow;
import org.jspecify.annotations.Nullable;

/** A move that chooses widths and grades, for a search that prices by the {@link FlowCost}. */
abstract class SteelMove extends Move {
    private static final int LOTS_COMPARED = 3;

    /** How far from a minute the lots are looked for, in days. */
    private static final double SPREAD = 0.8;

    final OrderFlow flow;
    final Patterns patterns;
    final Families families;
    final Widths widths;
    final LotDraft draft;
    final LotDraft other;

    SteelMove(Schedule schedule, OrderFlow flow, Placer placer, Dice dice) {
        super(schedule, placer, dice);
        this.flow = flow;
        patterns = shop.patterns;
        families = shop.families;
        widths = shop.widths;
        draft = new LotDraft(shop, dice);
        other = new LotDraft(shop, dice);
    }

    /** Gives a lot a draft's segments, or drops it if there are none. False if they break rule 2 or change nothing. */
    final boolean apply(LotDraft segments, Lot lot) {
        if (segments.size == 0) {
            edit.lift(lot);
            return true;
        }
        Chain chain = segments.arrange() ? chains.of(segments.parts, segments.size) : chains.none;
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
        Chain chain = segments.arrange() ? chains.of(segments.parts, segments.size) : chains.none;
        return chain.size > 0 && placer.launch(edit.create(chain, segments.packedHeats()), day);
    }

    /** Of a few untouched lots of its family near a minute, the one that casts most like a pattern; or null. */
    final @Nullable Lot lotLike(PatternInfo part, int minute, @Nullable Lot not) {
        int family = families.of(part);
        int count = roster.countOf(family);
        int centre = roster.rankAt(family, minute);
        double spread = SPREAD * (1 + (double) count / shop.days);
        Lot best = null;
        int bestDistance = Integer.MAX_VALUE;
        for (int tries = 0; tries < LOTS_COMPARED; tries++) {
            int offset = (int) (spread * dice.exponential());
            int rank = dice.coin() ? centre + offset : centre - 1 - offset;
            Lot lot = rank >= 0 && rank < count ? roster.of(family, rank) : null;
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
            if (dice.chance(0.25)) {
                part = patterns.of(nearest.gradeIndex, part.widthMm);
            } else if (nearest.widthMm > part.widthMm ? dice.chance(0.8) : dice.chance(0.1)) {
                part = patterns.of(part.gradeIndex, nearest.widthMm);
            } else {
                setWidth(to, nearest.widthMm, part.widthMm);
            }
        }
        to.add(part, heats);
        if (dice.coin()) {
            to.swap(to.size - 1, dice.below(to.size));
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
        if (dice.chance(0.7)) {
            return widths.nearest(need);
        }
        return dice.chance(0.6) ? widths.castable(need.minWidthMm(), true) : widths.castable(need.maxWidthMm(), false);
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
            Tranche tranche = families.tranche(families.of(part), dice.chance(0.2) ? 0 : day - 2, day + 3, dice);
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
