package io.tundish.solver.heats.cp;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.heats.Stations;
import io.tundish.solver.heats.Visit;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One heat's steps, the transfers and waits that link them to its casting, and whether it is fed. */
final class HeatVariables {
    final List<Stay> steps = new ArrayList<>();

    private final ModelDraft draft;
    private final @Nullable BoolVar unfed;
    private final Literal fed;
    private final boolean knownFed;
    private final int maxWait;

    /** {@code casting} chooses the caster and holds the start of this heat's own casting. */
    HeatVariables(ModelDraft draft, ShopHeat heat, Stay casting, List<Visit> known, Freedom freedom, int maxWait) {
        this.draft = draft;
        this.maxWait = maxWait;
        knownFed = !known.isEmpty();
        unfed = heat.optional() && freedom == Freedom.FREE ? draft.flag(!knownFed) : null;
        fed = unfed == null ? draft.model.trueLiteral() : unfed.not();
        if (unfed != null) {
            draft.cost.addTerm(unfed, draft.prices.unfed());
            draft.knownCost += knownFed ? 0 : draft.prices.unfed();
        }
        Stay next = casting;
        for (int step = heat.steps().size() - 1; step >= 0; step--) {
            StationChoice at = new StationChoice(
                    draft,
                    heat.steps().get(step),
                    knownFed ? known.get(step).station() : -1,
                    freedom == Freedom.FREE,
                    unfed);
            next = before(next, at, heat.release() + lead(heat, step), knownFed ? known.get(step) : null);
            steps.add(0, next);
        }
        Visit begun = heat.begun();
        if (begun != null) {
            ToLongFunction<StationTime> transfer =
                    to -> draft.problem.stations().transfer(begun.station(), to.station());
            IntVar wait = waitOf(
                    next.knownStart() - begun.end() - transfer.applyAsLong(next.at().known),
                    next.latest() - begun.end());
            draft.model
                    .addEquality(
                            next.start(),
                            LinearExpr.newBuilder()
                                    .add(begun.end())
                                    .add(next.at().sum(transfer))
                                    .add(wait))
                    .onlyEnforceIf(fed);
        }
    }

    /** The least minutes of a heat's steps before one, without the transfers. */
    private static int lead(ShopHeat heat, int step) {
        return heat.steps().subList(0, step).stream()
                .mapToInt(choices ->
                        choices.stream().mapToInt(StationTime::minutes).min().orElseThrow())
                .sum();
    }

    private Stay before(Stay next, StationChoice at, int release, @Nullable Visit known) {
        Stations stations = draft.problem.stations();
        IntSummaryStatistics transfers = at.options.stream()
                .flatMapToInt(from ->
                        next.at().options.stream().mapToInt(to -> stations.transfer(from.station(), to.station())))
                .summaryStatistics();
        IntSummaryStatistics minutes = at.range(StationTime::minutes);
        int earliest = Math.max(
                Math.max(release, draft.horizon.first()),
                next.earliest() - maxWait - transfers.getMax() - minutes.getMax());
        // Where nothing is left of the range, the link below leaves the heat unfed.
        int latest = Math.max(earliest, next.latest() - transfers.getMin() - minutes.getMin());
        int knownStart = known == null ? earliest : known.start();
        Stay stay = new Stay(at, draft.variable(earliest, latest, knownStart), earliest, latest, knownStart, fed);

        int knownTransfer =
                stations.transfer(at.known.station(), next.at().known.station());
        LinearArgument transfer = transfers.getMin() == transfers.getMax()
                ? LinearExpr.constant(knownTransfer)
                : transfer(at, next.at(), draft.variable(transfers.getMin(), transfers.getMax(), knownTransfer));
        IntVar wait =
                waitOf(next.knownStart() - knownStart - at.known.minutes() - knownTransfer, next.latest() - earliest);
        draft.model
                .addEquality(
                        next.start(),
                        LinearExpr.newBuilder()
                                .add(stay.start())
                                .add(at.sum(StationTime::minutes))
                                .add(transfer)
                                .add(wait))
                .onlyEnforceIf(fed);
        return stay;
    }

    private IntVar transfer(StationChoice from, StationChoice to, IntVar minutes) {
        for (int option = 0; option < from.options.size(); option++) {
            int station = from.options.get(option).station();
            draft.model
                    .addEquality(
                            minutes, to.sum(next -> draft.problem.stations().transfer(station, next.station())))
                    .onlyEnforceIf(from.chosen.get(option));
        }
        return minutes;
    }

    private IntVar waitOf(long known, int most) {
        return draft.priced(0, Math.max(0, Math.min(maxWait, most)), knownFed ? known : 0, draft.prices.waiting());
    }

    List<Visit> read(CpSolver solver) {
        return solver.booleanValue(fed)
                ? steps.stream().map(step -> step.read(solver)).toList()
                : List.of();
    }
}
