package io.tundish.solver.search.data;

import io.tundish.model.CostPart;
import io.tundish.model.Mix;
import io.tundish.model.Pattern;
import io.tundish.solver.search.schedule.MovableLots;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The patterns of a sequence's segments, in order, with all that follows from them whatever the heats. */
public final class PatternChain {
    private static final int[] NO_MIXES = new int[0];

    public final PatternInfo[] parts;

    /** Their places in the {@link PatternIndex}. */
    public final int[] patterns;

    /** What the {@link MovableLots} finds its lots by: the listed patterns, or else the family. */
    public final int[] keys;

    public final int size;
    public final int firstWidthMm;
    public final int lastWidthMm;
    final int gradeColumn;
    final int widthColumn;
    final int gradeRow;
    final int widthRow;

    /** What a sequence of it costs on its own. */
    public final double cost;

    /** Rule 1. A chain that breaks rule 2 or 7 has a least above its most, so that one test covers all three. */
    public final int minHeats;

    public final int maxHeats;

    /** With a listing: triples of the pattern that loses supply to a mix, the one that gains it, and the units. */
    public final int[] mixes;

    private final boolean[] fits;
    private final int[] heatMinutes;
    private final double[] heatUse;
    private final OutageTimes.Matching outages;

    public PatternChain(SearchData data, PatternInfo... parts) {
        this.parts = parts;
        size = parts.length;
        firstWidthMm = size == 0 ? 0 : parts[0].widthMm;
        lastWidthMm = size == 0 ? 0 : parts[size - 1].widthMm;
        gradeColumn = data.changeovers.gradeColumn(size == 0 ? -1 : parts[0].gradeIndex);
        gradeRow = data.changeovers.gradeRow(size == 0 ? -1 : parts[size - 1].gradeIndex);
        widthColumn = data.changeovers.widthColumn(firstWidthMm);
        widthRow = data.changeovers.widthRow(lastWidthMm);
        outages = data.patterns.outages.of(parts);
        mixes = data.patternIndex.inUse ? listedMixes(data, parts) : NO_MIXES;
        patterns = new int[size];
        heatMinutes = new int[data.casters * size];
        heatUse = new double[data.plant.materials().size() * size];

        int least = Integer.MAX_VALUE;
        int most = size == 0 ? 0 : Integer.MAX_VALUE;
        for (int i = 0; i < size; i++) {
            PatternInfo part = parts[i];
            patterns[i] = part.index;
            least = Math.min(least, part.grade.minHeats());
            most = Math.min(most, part.grade.maxHeats());
            for (int caster = 0; caster < data.casters; caster++) {
                heatMinutes[caster * size + i] = part.heatMinutes[caster];
            }
            for (int material = 0; material < part.heatUse.length; material++) {
                heatUse[material * size + i] = part.heatUse[material];
            }
        }
        keys = data.patternIndex.inUse || size == 0 ? patterns : new int[] {data.families.of(parts[0])};
        cost = size == 0
                ? 0
                : CostPart.totalOfSequence(
                        data.plant,
                        Arrays.stream(parts).map(part -> part.pattern).toList());
        fits = new boolean[data.casters];
        boolean leadsSomewhere = false;
        for (int caster = 0; caster < fits.length; caster++) {
            boolean castable = true;
            boolean leads = false;
            for (PatternInfo part : parts) {
                castable &= part.castable[caster];
                leads |= part.leads[caster];
            }
            fits[caster] = castable && leads;
            leadsSomewhere |= leads;
        }
        minHeats = leadsSomewhere ? least : most + 1;
        maxHeats = most;
    }

    private static int[] listedMixes(SearchData data, PatternInfo[] parts) {
        IntStream.Builder mixed = IntStream.builder();
        for (int i = 1; i < parts.length; i++) {
            if (data.patterns.transition(parts[i - 1], parts[i]) instanceof Mix mix) {
                mixed.add(parts[i].index)
                        .add(data.patternIndex.indexOf(new Pattern(mix.becomes(), parts[i].widthMm)))
                        .add((int) Math.round(mix.kg() / data.patternIndex.unitKg));
            }
        }
        return mixed.build().toArray();
    }

    /** {@link PatternChains} forgets those it has made when they grow too many, so equal chains need not be one object. */
    public boolean isSameAs(PatternChain other) {
        return this == other || Arrays.equals(parts, other.parts);
    }

    public boolean allows(int heats) {
        return heats >= minHeats && heats <= maxHeats;
    }

    public boolean allowsAny() {
        return minHeats <= maxHeats;
    }

    /** Rules 3 and 7 on a caster. */
    public boolean fits(int caster) {
        return fits[caster];
    }

    /** The first segment of a listed pattern, or -1. */
    public int segmentOf(int pattern) {
        for (int segment = 0; segment < size; segment++) {
            if (patterns[segment] == pattern) {
                return segment;
            }
        }
        return -1;
    }

    public int heatMinutes(int caster, int segment) {
        return heatMinutes[caster * size + segment];
    }

    public int minutes(int caster, long heats) {
        int minutes = 0;
        for (int segment = 0; segment < size; segment++) {
            minutes += heatMinutes[caster * size + segment] * PackedHeats.of(heats, segment);
        }
        return minutes;
    }

    public double use(int material, long heats) {
        double use = 0;
        for (int segment = 0; segment < size; segment++) {
            use += heatUse[material * size + segment] * PackedHeats.of(heats, segment);
        }
        return use;
    }

    /** Rule 5: the first start from {@code earliest} on that keeps clear of the outages. */
    public int clearOfOutages(int caster, int earliest, int minutes) {
        return outages.clearStart(caster, earliest, minutes);
    }
}
