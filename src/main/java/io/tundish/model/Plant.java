package io.tundish.model;

import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a steel plant can do and what it costs; the part of a problem that seldom changes.
 *
 * @param castWidthsMm the widths that may be cast; empty for any
 * @param meltShop null where steel is always there
 */
public record Plant(
        String id,
        ZoneId zone,
        LocalTime dayStartsAt,
        int horizonDays,
        long heatKg,
        int maxSegments,
        double minDemandShare,
        List<Grade> grades,
        List<Caster> casters,
        Changeovers changeovers,
        @Nullable WidthChange widthChange,
        List<Mix> mixes,
        List<Group> groups,
        List<Material> materials,
        Replanning replanning,
        WidthRange widthRange,
        List<Integer> castWidthsMm,
        @Nullable MeltShop meltShop) {

    public Plant {
        grades = List.copyOf(grades);
        casters = List.copyOf(casters);
        mixes = List.copyOf(mixes);
        groups = List.copyOf(groups);
        materials = List.copyOf(materials);
        castWidthsMm = List.copyOf(castWidthsMm);
    }

    /** With no melt shop. */
    public Plant(
            String id,
            ZoneId zone,
            LocalTime dayStartsAt,
            int horizonDays,
            long heatKg,
            int maxSegments,
            double minDemandShare,
            List<Grade> grades,
            List<Caster> casters,
            Changeovers changeovers,
            @Nullable WidthChange widthChange,
            List<Mix> mixes,
            List<Group> groups,
            List<Material> materials,
            Replanning replanning,
            WidthRange widthRange,
            List<Integer> castWidthsMm) {
        this(
                id,
                zone,
                dayStartsAt,
                horizonDays,
                heatKg,
                maxSegments,
                minDemandShare,
                grades,
                casters,
                changeovers,
                widthChange,
                mixes,
                groups,
                materials,
                replanning,
                widthRange,
                castWidthsMm,
                null);
    }

    /** With no width range, and any width cast. */
    public Plant(
            String id,
            ZoneId zone,
            LocalTime dayStartsAt,
            int horizonDays,
            long heatKg,
            int maxSegments,
            double minDemandShare,
            List<Grade> grades,
            List<Caster> casters,
            Changeovers changeovers,
            @Nullable WidthChange widthChange,
            List<Mix> mixes,
            List<Group> groups,
            List<Material> materials,
            Replanning replanning) {
        this(
                id,
                zone,
                dayStartsAt,
                horizonDays,
                heatKg,
                maxSegments,
                minDemandShare,
                grades,
                casters,
                changeovers,
                widthChange,
                mixes,
                groups,
                materials,
                replanning,
                WidthRange.NONE,
                List.of());
    }

    /** The same, with the usual {@link Replanning}. */
    public Plant(
            String id,
            ZoneId zone,
            LocalTime dayStartsAt,
            int horizonDays,
            long heatKg,
            int maxSegments,
            double minDemandShare,
            List<Grade> grades,
            List<Caster> casters,
            Changeovers changeovers,
            @Nullable WidthChange widthChange,
            List<Mix> mixes,
            List<Group> groups,
            List<Material> materials) {
        this(
                id,
                zone,
                dayStartsAt,
                horizonDays,
                heatKg,
                maxSegments,
                minDemandShare,
                grades,
                casters,
                changeovers,
                widthChange,
                mixes,
                groups,
                materials,
                Replanning.USUAL);
    }

    public Plant withReplanning(Replanning other) {
        return with(grades, groups, other, widthRange, meltShop);
    }

    public Plant withGroups(List<Group> other) {
        return with(grades, other, replanning, widthRange, meltShop);
    }

    public Plant withMeltShop(@Nullable MeltShop other) {
        return with(grades, groups, replanning, widthRange, other);
    }

    /** The same plant with other rules on what may stand in for an order's own pattern. */
    public Plant withSubstitutes(List<Grade> otherGrades, WidthRange otherRange) {
        return with(otherGrades, groups, replanning, otherRange, meltShop);
    }

    /** Every copy is made here, so that none can lose a field. */
    private Plant with(
            List<Grade> grades,
            List<Group> groups,
            Replanning replanning,
            WidthRange widthRange,
            @Nullable MeltShop meltShop) {
        return new Plant(
                id,
                zone,
                dayStartsAt,
                horizonDays,
                heatKg,
                maxSegments,
                minDemandShare,
                grades,
                casters,
                changeovers,
                widthChange,
                mixes,
                groups,
                materials,
                replanning,
                widthRange,
                castWidthsMm,
                meltShop);
    }

    /** The heats of the longest sequence that any grade allows. */
    public int mostHeats() {
        return grades.stream().mapToInt(Grade::maxHeats).max().orElseThrow();
    }

    public Optional<Grade> grade(String id) {
        return find(grades, grade -> grade.id().equals(id));
    }

    public Optional<Caster> caster(String id) {
        return find(casters, caster -> caster.id().equals(id));
    }

    /** A station of its melt shop. */
    public Optional<MeltShop.Station> station(String id) {
        return meltShop == null ? Optional.empty() : meltShop.station(id);
    }

    public Optional<Group> group(String id) {
        return find(groups, group -> group.id().equals(id));
    }

    public Optional<Material> material(String id) {
        return find(materials, material -> material.id().equals(id));
    }

    public Optional<Mix> mix(String from, String to) {
        return find(mixes, mix -> mix.from().equals(from) && mix.to().equals(to));
    }

    /** The grade of a pattern that is known to belong to this plant. */
    public Grade gradeOf(Pattern pattern) {
        return grade(pattern.grade()).orElseThrow();
    }

    /** The caster of a sequence that is known to belong to this plant. */
    public Caster casterOf(Sequence sequence) {
        return caster(sequence.caster()).orElseThrow();
    }

    /** Rule 3: whether a caster may cast a width. */
    public boolean casts(Caster caster, int widthMm) {
        return caster.takes(widthMm) && (castWidthsMm.isEmpty() || castWidthsMm.contains(widthMm));
    }

    /** Rule 2: what lets {@code next} follow {@code last} inside a sequence, if anything does. */
    public Optional<Transition> transition(Pattern last, Pattern next) {
        boolean sameGrade = last.grade().equals(next.grade());
        boolean sameWidth = last.widthMm() == next.widthMm();
        if (sameGrade == sameWidth) {
            return Optional.empty();
        }
        if (sameWidth) {
            return mix(last.grade(), next.grade()).map(Transition.class::cast);
        }
        return widthChange != null && widthChange.allows(last.widthMm(), next.widthMm())
                ? Optional.of(widthChange)
                : Optional.empty();
    }

    /** Rule 7: whether so much demand justifies a sequence of the grade. */
    public boolean worthCasting(Grade grade, long demandKg) {
        // In decimals, so that demand exactly at the share is not more than it.
        BigDecimal least = BigDecimal.valueOf(minDemandShare).multiply(BigDecimal.valueOf(grade.minHeats() * heatKg));
        return BigDecimal.valueOf(demandKg).compareTo(least) > 0;
    }

    /** The kilograms of each pattern that a sequence of these segments yields, mixes included. */
    public Map<Pattern, Long> output(List<Segment> segments) {
        Map<Pattern, Long> output = new LinkedHashMap<>();
        for (int i = 0; i < segments.size(); i++) {
            Pattern pattern = segments.get(i).pattern();
            output.merge(pattern, segments.get(i).heats() * heatKg, Long::sum);
            if (i > 0) {
                mix(segments.get(i - 1).pattern().grade(), pattern.grade()).ifPresent(mix -> {
                    output.merge(pattern, -mix.kg(), Long::sum);
                    output.merge(new Pattern(mix.becomes(), pattern.widthMm()), mix.kg(), Long::sum);
                });
            }
        }
        return output;
    }

    /** The same by steel, for a sequence on one of this plant's casters. */
    public Map<Steel, Long> steelOf(Sequence sequence) {
        Caster caster = casterOf(sequence);
        Map<Steel, Long> steel = new LinkedHashMap<>();
        output(sequence.segments()).forEach((pattern, kg) -> steel.put(caster.steel(pattern), kg));
        return steel;
    }

    private static <T> Optional<T> find(List<T> items, Predicate<T> wanted) {
        for (T item : items) {
            if (wanted.test(item)) {
                return Optional.of(item);
            }
        }
        return Optional.empty();
    }
}
