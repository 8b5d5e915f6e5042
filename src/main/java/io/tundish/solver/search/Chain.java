package io.tundish.solver.search;

import io.tundish.model.Grade;
import io.tundish.model.Mix;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Transition;
import io.tundish.solver.basis.MaterialUnits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The patterns of a sequence's segments, in order, with all that follows from them whatever the heats. */
final class Chain {
    final int[] patterns;
    final int size;
    final int gradeColumn;
    final int widthColumn;
    final int gradeRow;
    final int widthRow;
    final double transitionCost;
    /** Rule 1. A chain that breaks rule 2 or 7 has a least above its most, so that one test covers all three. */
    final int minHeats;

    final int maxHeats;
    /** Triples of the pattern that loses supply to a mix, the one that gains it, and the units. */
    final int[] mixes;

    private final Shop shop;
    private final boolean[] fits;
    private final int[] heatMinutes;
    private final double[] heatUse;
    private final int[] @Nullable [] barred;

    Chain(Shop shop, int... patterns) {
        this.shop = shop;
        this.patterns = patterns;
        size = patterns.length;
        Plant plant = shop.plant;
        List<Pattern> cast =
                Arrays.stream(patterns).mapToObj(shop.patterns::get).toList();
        gradeColumn = shop.changeovers.gradeColumn(size == 0 ? null : cast.get(0));
        widthColumn = shop.changeovers.widthColumn(size == 0 ? null : cast.get(0));
        gradeRow = shop.changeovers.gradeRow(size == 0 ? null : cast.get(size - 1));
        widthRow = shop.changeovers.widthRow(size == 0 ? null : cast.get(size - 1));

        double cost = 0;
        IntStream.Builder mixed = IntStream.builder();
        for (int i = 1; i < size; i++) {
            Transition transition =
                    plant.transition(cast.get(i - 1), cast.get(i)).orElse(null);
            cost += transition == null ? 0 : transition.cost();
            if (transition instanceof Mix mix) {
                int made = shop.indexOf(new Pattern(mix.becomes(), cast.get(i).widthMm()));
                mixed.add(patterns[i]).add(made).add((int) Math.round(mix.kg() / shop.unitKg()));
            }
        }
        transitionCost = cost;
        mixes = mixed.build().toArray();

        fits = new boolean[shop.casters];
        Arrays.fill(fits, true);
        heatMinutes = new int[shop.casters * size];
        heatUse = new double[plant.materials().size() * size];
        barred = new int[shop.casters][];
        int least = Integer.MAX_VALUE;
        int most = size == 0 ? 0 : Integer.MAX_VALUE;
        boolean leads = false;
        for (int i = 0; i < size; i++) {
            Grade grade = plant.gradeOf(cast.get(i));
            least = Math.min(least, grade.minHeats());
            most = Math.min(most, grade.maxHeats());
            leads |= shop.book.leads(cast.get(i));
            for (int caster = 0; caster < shop.casters; caster++) {
                fits[caster] &= plant.casters().get(caster).takes(cast.get(i).widthMm());
                heatMinutes[caster * size + i] = plant.casters().get(caster).heatMinutes(cast.get(i));
            }
            for (int material = 0; material < plant.materials().size(); material++) {
                heatUse[material * size + i] =
                        MaterialUnits.perHeat(plant, plant.materials().get(material), cast.get(i));
            }
        }
        minHeats = leads ? least : most + 1;
        maxHeats = most;
    }

    boolean allows(int heats) {
        return heats >= minHeats && heats <= maxHeats;
    }

    boolean allowsAny() {
        return minHeats <= maxHeats;
    }

    boolean fits(int caster) {
        return fits[caster];
    }

    /** The first segment of a pattern, or -1. */
    int segmentOf(int pattern) {
        for (int segment = 0; segment < size; segment++) {
            if (patterns[segment] == pattern) {
                return segment;
            }
        }
        return -1;
    }

    int minutes(int caster, long heats) {
        int minutes = 0;
        for (int segment = 0; segment < size; segment++) {
            minutes += heatMinutes[caster * size + segment] * Heats.of(heats, segment);
        }
        return minutes;
    }

    double use(int material, long heats) {
        double use = 0;
        for (int segment = 0; segment < size; segment++) {
            use += heatUse[material * size + segment] * Heats.of(heats, segment);
        }
        return use;
    }

    /** Rule 5: the first start from {@code earliest} on that keeps clear of the outages. */
    int clearOfOutages(int caster, int earliest, int minutes) {
        int[] spans = barred[caster];
        if (spans == null) {
            spans = outageSpans(caster);
            barred[caster] = spans;
        }
        int start = earliest;
        for (int i = 0; i < spans.length && spans[i] < start + minutes; i += 2) {
            start = Math.max(start, spans[i + 1]);
        }
        return start;
    }

    private int[] outageSpans(int caster) {
        String id = shop.plant.casters().get(caster).id();
        List<Outage> matching = new ArrayList<>();
        for (Outage outage : shop.book.problem().outages()) {
            for (int pattern : patterns) {
                if (outage.matches(id, shop.patterns.get(pattern))) {
                    matching.add(outage);
                    break;
                }
            }
        }
        matching.sort(Comparator.comparing(Outage::from));
        int[] spans = new int[2 * matching.size()];
        for (int i = 0; i < matching.size(); i++) {
            spans[2 * i] = shop.timeline.minute(matching.get(i).from());
            spans[2 * i + 1] = shop.timeline.endOf(matching.get(i));
        }
        return spans;
    }

    /** The chains that are one pattern longer, as {@link Chains} comes to need them: by partner, then by pattern not ordered. */
    @Nullable
    Chain @Nullable [] longer;
}
