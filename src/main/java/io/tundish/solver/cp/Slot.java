package io.tundish.solver.cp;

import io.tundish.model.Caster;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.Recipe;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in a caster's line, as a window sees it. It keeps its days and its neighbours, and may slide between them.
 *
 * @param held what the plan casts there; null for a new place
 * @param recipes what it may cast instead, with any heats; empty if it keeps what it holds
 * @param open whether it may also stay empty. Otherwise it has at most its own recipe. No two open slots follow each other
 */
record Slot(
        Caster caster, int startDay, int castDay, @Nullable Sequence held, List<Recipe> recipes, boolean open) {}
