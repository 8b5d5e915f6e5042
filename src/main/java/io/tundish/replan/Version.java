package io.tundish.replan;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.PlanFile;
import io.tundish.files.ProblemFile;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.store.Bodies;
import io.tundish.store.StoredPlan;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A committed plan, as the next one is held against it.
 *
 * @param states of the sequences that are more than planned
 * @param conflicts what is wrong with its pins
 */
public record Version(
        long number, Problem problem, Map<String, SequenceState> states, Plan plan, List<Remark> conflicts) {

    public static Version of(StoredPlan stored) {
        try {
            JsonNode file = Bodies.tree(stored.plan());
            Map<String, SequenceState> states = new HashMap<>();
            for (JsonNode sequence : file.path("sequences")) {
                SequenceState state =
                        SequenceState.valueOf(sequence.path("state").asText().toUpperCase(Locale.ROOT));
                if (state != SequenceState.PLANNED) {
                    states.put(sequence.path("id").asText(), state);
                }
            }
            List<Remark> conflicts = file.path("conflicts")
                    .valueStream()
                    .map(one -> new Remark(
                            one.path("sequence").asText(),
                            one.path("caster").asText(),
                            one.path("reason").asText()))
                    .toList();
            Problem problem = ProblemFile.read(Bodies.tree(stored.problem()));
            return new Version(
                    stored.version(), problem, states, PlanFile.read(file).plan(), conflicts);
        } catch (BadInputException e) {
            throw new IllegalStateException("the stored plan version " + stored.version() + " cannot be read", e);
        }
    }

    /** A plan that no service has published. Its problem's fixed sequences are running or pinned. */
    public static Version ofFiles(Problem problem, Plan plan) {
        return new Version(
                0,
                problem,
                problem.fixed().stream()
                        .collect(Collectors.toMap(
                                Sequence::id,
                                fixed -> fixed.start().isBefore(problem.now())
                                        ? SequenceState.RUNNING
                                        : SequenceState.PINNED)),
                plan,
                List.of());
    }

    public SequenceState stateOf(Sequence sequence) {
        return states.getOrDefault(sequence.id(), SequenceState.PLANNED);
    }
}
