package io.tundish.solver.heats.cp;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.Literal;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.heats.Visit;

/**
 * The variables of a stay at one of some stations: a heat's step, or a sequence on its caster.
 *
 * @param earliest of its start
 * @param latest of its start
 * @param knownStart in the known timing
 * @param present false for the step of an unfed heat
 */
record Stay(StationChoice at, IntVar start, int earliest, int latest, int knownStart, Literal present) {

    int latestEnd() {
        return latest + at.range(StationTime::minutes).getMax();
    }

    Visit read(CpSolver solver) {
        StationTime chosen = at.read(solver);
        int minute = (int) solver.value(start);
        return new Visit(chosen.station(), minute, minute + chosen.minutes());
    }
}
