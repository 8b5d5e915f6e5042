package io.tundish.generator;

import io.tundish.model.Caster;
import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Grade;
import io.tundish.model.Material;
import io.tundish.model.Mix;
import io.tundish.model.Tonnes;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The generated plant: its grades, widths, casters and changeovers. The figures are plausible assumptions. */
final class Catalogue {
    static final String HOT_METAL = "hot-metal";
    static final String ALLOY = "FeTi";
    static final List<Material> MATERIALS = List.of(new Material(HOT_METAL, false), new Material(ALLOY, true));
    static final ZoneId ZONE = ZoneId.of("Europe/Vienna");
    static final LocalTime DAY_STARTS_AT = LocalTime.of(6, 0);
    static final long HEAT_KG = 170_000;
    static final Changeovers.WidthJump WIDTH_JUMP = new Changeovers.WidthJump(400, new Changeover(30, 1300));
    static final List<Integer> WIDTHS = List.of(950, 1050, 1150, 1250, 1350, 1450, 1550, 1700);

    /** Grades that are close enough to be mixed, from the plainest to the most demanding. */
    record Family(List<String> grades, int maxHeats, double lateCost, double alloyShare, int extraMinutes) {
        Family withGrades(List<String> other) {
            return new Family(other, maxHeats, lateCost, alloyShare, extraMinutes);
        }
    }

    static final List<Family> FAMILIES = List.of(
            new Family(List.of("DC01", "DC03", "DC04", "DC05"), 8, 6, 0, 0),
            new Family(List.of("S235J0", "S275J0", "S355J0"), 7, 8, 0, 0),
            new Family(List.of("HC260LA", "HC340LA", "HC420LA"), 6, 10, 0.001, 3),
            new Family(List.of("C35E", "C55E"), 5, 12, 0, 8));

    private Catalogue() {}

    /** The deep-drawing grades and their variants, whose carbon only a vacuum brings low enough. */
    static boolean isDegassed(String grade) {
        return grade.startsWith("DC04") || grade.startsWith("DC05");
    }

    static List<Grade> grades() {
        return grades(FAMILIES);
    }

    static List<Grade> grades(List<Family> families) {
        List<Grade> grades = new ArrayList<>();
        for (Family family : families) {
            Map<String, Double> uses = family.alloyShare() > 0
                    ? Map.of(HOT_METAL, 0.85, ALLOY, family.alloyShare())
                    : Map.of(HOT_METAL, 0.88);
            for (String id : family.grades()) {
                grades.add(new Grade(id, 3, family.maxHeats(), 1, family.lateCost(), 30, 25, uses));
            }
        }
        return grades;
    }

    /** Of every three casters, one takes no wide slabs and one no narrow ones. */
    static Caster caster(int index, SplittableRandom random) {
        int minutes = 45 + random.nextInt(10);
        List<Caster.Rate> rates = new ArrayList<>(slowGrades(FAMILIES, minutes));
        rates.add(new Caster.Rate(null, WIDTHS.get(0), minutes + 5));
        return new Caster(
                "CC" + (index + 1), minutes, index % 3 == 2 ? 1100 : null, index % 3 == 1 ? 1500 : null, rates);
    }

    static List<Caster.Rate> slowGrades(List<Family> families, int minutes) {
        List<Caster.Rate> rates = new ArrayList<>();
        for (Family family : families) {
            if (family.extraMinutes() > 0) {
                family.grades()
                        .forEach(grade -> rates.add(new Caster.Rate(grade, null, minutes + family.extraMinutes())));
            }
        }
        return rates;
    }

    static Changeovers changeovers() {
        List<Changeovers.Pair<Integer>> widthPairs = new ArrayList<>();
        for (int from : WIDTHS) {
            WIDTHS.stream()
                    .filter(to -> Math.abs(to - from) > 400)
                    .forEach(to -> widthPairs.add(new Changeovers.Pair<>(from, to, WIDTH_JUMP.part())));
        }
        return changeovers(FAMILIES, widthPairs, null);
    }

    static Changeovers changeovers(
            List<Family> families, List<Changeovers.Pair<Integer>> widthPairs, Changeovers.@Nullable WidthJump jump) {
        List<Changeovers.Pair<String>> gradePairs = new ArrayList<>();
        for (int from = 0; from < families.size(); from++) {
            for (int to = 0; to < families.size(); to++) {
                // Going back to a cleaner steel takes a longer flush.
                int steps = to > from ? to - from : 2 * (from - to);
                Changeover part = new Changeover(5 + 4 * steps, 300 + 250.0 * steps);
                for (String last :
                        from == to ? List.<String>of() : families.get(from).grades()) {
                    families.get(to).grades().forEach(next -> gradePairs.add(new Changeovers.Pair<>(last, next, part)));
                }
            }
        }
        return new Changeovers(
                new Changeover(50, 3500),
                new Changeover(5, 300),
                new Changeover(12, 500),
                gradePairs,
                widthPairs,
                jump);
    }

    /** Any two grades of a family mix, and the join is sold as the plainer of them. */
    static List<Mix> mixes(SplittableRandom random) {
        List<Mix> mixes = new ArrayList<>();
        for (Family family : FAMILIES) {
            List<String> grades = family.grades();
            for (int from = 0; from < grades.size(); from++) {
                for (int to = 0; to < grades.size(); to++) {
                    if (from != to) {
                        long kg = (25L + 5L * random.nextInt(6)) * Tonnes.KG;
                        mixes.add(new Mix(grades.get(from), grades.get(to), kg, grades.get(Math.min(from, to)), 600));
                    }
                }
            }
        }
        return mixes;
    }
}
