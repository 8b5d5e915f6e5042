package io.tundish.board.unplanned;

import io.tundish.files.Words;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Tonnage;
import io.tundish.model.Tonnes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Why a valid plan leaves much unplanned that is due inside its horizon.
 *
 * @param share of the tonnes due inside the horizon
 * @param idleShare of the casters' time, in which they neither cast, change over nor are out
 * @param causes the main one first, and then up to two that each hold a tenth of the tonnes or more
 */
public record Unplanned(double share, double idleShare, String headline, List<Cause> causes) {
    /** Even a good plan leaves a little: the remainders of orders, and the odd one that is not worth a heat. */
    private static final double MUCH = 0.05;

    private static final double IDLE = 0.1;
    private static final double WORTH_NAMING = 0.1;
    private static final int MOST_NAMED = 3;

    /** Tonnes that one hindrance keeps out. {@code setting} is the field or flag that {@code text} advises first. */
    public record Cause(Hindrance cause, double tonnes, String setting, String text) {
        /** With its tonnes, as one line. */
        public String inWords() {
            return Words.format("%,.0f t: %s", tonnes, text);
        }
    }

    /** Empty unless much is unplanned. {@code tonnage} is that of this plan. */
    public static Optional<Unplanned> of(Problem problem, Plan plan, Tonnage tonnage) {
        long kg = tonnage.unplannedDueKg();
        if (kg == 0 || kg < MUCH * tonnage.dueKg()) {
            return Optional.empty();
        }
        IdleTime idle = new IdleTime(problem, plan);
        double share = (double) kg / tonnage.dueKg();
        double idleShare = idle.share();
        String headline = Words.format(
                "%.0f %% of the tonnes due in the horizon are unplanned, %s %.0f %% of the time.",
                100 * share,
                idleShare >= IDLE ? "while the casters are idle for" : "and the casters are idle for only",
                100 * idleShare);
        return Optional.of(new Unplanned(share, idleShare, headline, causes(Attribution.of(problem, plan, idle), kg)));
    }

    private static List<Cause> causes(Map<Obstacle, Long> kgByObstacle, long allKg) {
        Map<Hindrance, Long> kgByKind = new EnumMap<>(Hindrance.class);
        Map<Hindrance, String> largest = new EnumMap<>(Hindrance.class);
        kgByObstacle.entrySet().stream().sorted(Map.Entry.comparingByValue()).forEach(each -> {
            kgByKind.merge(each.getKey().kind(), each.getValue(), Long::sum);
            largest.put(each.getKey().kind(), each.getKey().subject());
        });
        List<Cause> named = new ArrayList<>();
        kgByKind.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MOST_NAMED)
                .forEachOrdered(each -> {
                    Hindrance kind = each.getKey();
                    if (named.isEmpty() || each.getValue() >= WORTH_NAMING * allKg) {
                        named.add(new Cause(
                                kind,
                                Tonnes.of((double) each.getValue()),
                                kind.setting(),
                                kind.text(largest.getOrDefault(kind, ""))));
                    }
                });
        return List.copyOf(named);
    }
}
