package io.tundish.solver.cp;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.IntVar;
import io.tundish.solver.basis.Recipe;
import java.util.List;

/** A lot that may be cast on a day, with its heats by segment, which are zeros unless it is. */
record LotYield(Recipe recipe, int day, BoolVar chosen, List<IntVar> heats) {}
