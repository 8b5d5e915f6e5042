package io.tundish.published;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.JsonText;
import io.tundish.files.BadInputException;
import io.tundish.files.PlanFile;
import io.tundish.files.ProblemFile;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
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
public record PlanVersion(
        long number, Problem problem, Map<String, SequenceState> states, Plan plan, List<SequenceRemark> conflicts) {

    public static PlanVersion of(StoredPlan stored) {
        try {
            JsonNode file = JsonText.tree(stored.plan());
            Map<String, SequenceState> states = new HashMap<>();
            for (JsonNode sequence : file.path("sequences")) {
                SequenceState state =
                        SequenceState.valueOf(sequence.path("state").asText().toUpperCase(Locale.ROOT));
                if (state != SequenceState.PLANNED) {
                    states.put(sequence.path("id").asText(), state);
                }
            }
            List<SequenceRemark> conflicts = file.path("conflicts")
                    .valueStream()
                    .map(one -> new SequenceRemark(
                            one.path("sequence").asText(),
                            one.path("caster").asText(),
                            one.path("reason").asText()))
                    .toList();
            Problem problem = ProblemFile.read(JsonText.tree(stored.problem()));
            return new PlanVersion(
                    stored.version(), problem, states, PlanFile.read(file).plan(), conflicts);
        } catch (BadInputException e) {
            throw new IllegalStateException("the stored plan version " + stored.version() + " cannot be read", e);
        }
    }

    /** A plan that no service has published. Its problem's fixed sequences are running or pinned. */
    public static PlanVersion ofFiles(Problem problem, Plan plan) {
        return new PlanVersion(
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
