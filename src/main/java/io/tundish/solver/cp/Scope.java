package io.tundish.solver.cp;

import io.tundish.model.Allocation;
import io.tundish.model.Pattern;
import io.tundish.model.Sequence;
import java.util.List;
import java.util.Set;

/**
 * What one model decides.
 *
 * @param kept the sequences that stay as they are, the fixed ones among them
 * @param patterns the patterns whose allocation is decided; they hold all that the candidates can cast
 * @param keptAllocations the allocations of the other patterns, which use up part of the groups' limits
 */
record Scope(
        List<Sequence> kept, List<Candidate> candidates, Set<Pattern> patterns, List<Allocation> keptAllocations) {}
