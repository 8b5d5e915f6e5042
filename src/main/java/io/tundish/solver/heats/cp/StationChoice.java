package io.tundish.solver.heats.cp;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.tundish.solver.heats.StationTime;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The choice of one pool of stations, for a step or a sequence. */
final class StationChoice {
    final List<StationTime> options;
    final List<Literal> chosen = new ArrayList<>();
    /** The option of the known timing; the first if it has none. */
    final StationTime known;

    private final int knownStation;

    /**
     * @param knownStation negative for an unfed heat
     * @param open whether another pool than the known one may be chosen
     * @param unfed holds if none is chosen; null if one must be
     */
    StationChoice(ModelDraft draft, List<StationTime> all, int knownStation, boolean open, @Nullable Literal unfed) {
        this.knownStation = knownStation;
        int knownPool = knownStation < 0 ? -1 : draft.pools.of(knownStation);
        options = all.stream()
                .filter(at -> open ? draft.pools.size(at.station()) > 0 : at.station() == knownPool)
                .toList();
        known = options.stream()
                .filter(at -> at.station() == knownPool)
                .findFirst()
                .orElse(options.get(0));
        if (options.size() == 1) {
            chosen.add(unfed == null ? draft.model.trueLiteral() : unfed.not());
        } else {
            options.forEach(at -> chosen.add(draft.flag(at.station() == knownPool)));
            draft.model.addExactlyOne(
                    Stream.concat(chosen.stream(), Stream.ofNullable(unfed)).toList());
        }
    }

    IntSummaryStatistics range(ToLongFunction<StationTime> value) {
        return options.stream().mapToInt(at -> (int) value.applyAsLong(at)).summaryStatistics();
    }

    /** The chosen option's value, and the least if none is chosen. Counting from the least keeps the sum's bounds tight. */
    LinearExpr sum(ToLongFunction<StationTime> value) {
        long least = options.stream().mapToLong(value).min().orElseThrow();
        LinearExprBuilder sum = LinearExpr.newBuilder().add(least);
        for (int option = 0; option < options.size(); option++) {
            sum.addTerm(chosen.get(option), value.applyAsLong(options.get(option)) - least);
        }
        return sum.build();
    }

    /** The chosen pool, by the known station if that is in it. */
    StationTime read(CpSolver solver) {
        StationTime at = IntStream.range(0, options.size())
                .filter(option -> solver.booleanValue(chosen.get(option)))
                .mapToObj(options::get)
                .findFirst()
                .orElseThrow();
        return at.equals(known) && knownStation >= 0 ? new StationTime(knownStation, at.minutes()) : at;
    }
}
