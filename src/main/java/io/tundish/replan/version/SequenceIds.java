package io.tundish.replan.version;

import io.tundish.model.Allocation;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Sequence;
import io.tundish.replan.snapshot.Situation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Gives sequences their lasting ids. A sequence is the same cast as one of the last plan if it has the same patterns in
 * the same order, and either is unchanged but for its time or starts within a day of it. A new one is named after the
 * version that brings it, so no id is used twice.
 */
public final class SequenceIds {
    /** For ids that only tell a plan's new sequences from the others, and are never published. */
    public static final long NO_VERSION = 0;

    /** A fixed order keeps an order's event the same for as long as its allocations are. */
    static final Comparator<Allocation> BY_ORDER = Comparator.comparing(Allocation::order)
            .thenComparing(one -> Objects.requireNonNullElse(one.sequence(), ""))
            .thenComparing(one -> Objects.requireNonNullElse(one.grade(), ""))
            .thenComparingInt(one -> Objects.requireNonNullElse(one.widthMm(), 0))
            .thenComparingInt(one -> Objects.requireNonNullElse(one.thicknessMm(), 0));

    private static final Duration SAME_CAST_WITHIN = Duration.ofHours(24);

    private record Match(Sequence next, Sequence last) {
        Duration shift() {
            return Duration.between(last.start(), next.start()).abs();
        }

        int differences() {
            return (next.caster().equals(last.caster()) ? 0 : 1)
                    + (next.segments().equals(last.segments()) ? 0 : 1);
        }

        boolean far() {
            return shift().compareTo(SAME_CAST_WITHIN) > 0;
        }
    }

    private SequenceIds() {}

    /** The plan with lasting ids, its sequences by caster and start, and its allocations by order. */
    public static Plan named(Plan plan, Situation situation, long version) {
        List<Sequence> sequences = plan.sequences().stream()
                .sorted(Comparator.comparing(Sequence::caster).thenComparing(Sequence::start))
                .toList();
        Map<String, String> ids = new HashMap<>();
        situation.states().keySet().forEach(id -> ids.put(id, id));

        Set<String> taken = new HashSet<>();
        // Most sequences have not changed, and those need no comparing.
        Map<Sequence, String> unchanged = new HashMap<>();
        situation.open().forEach(last -> unchanged.putIfAbsent(last.withId(""), last.id()));
        for (Sequence sequence : sequences) {
            String id = unchanged.get(sequence.withId(""));
            if (id != null && !ids.containsKey(sequence.id()) && taken.add(id)) {
                ids.put(sequence.id(), id);
            }
        }
        for (Match match : matches(
                sequences.stream().filter(one -> !ids.containsKey(one.id())).toList(),
                situation.open().stream()
                        .filter(one -> !taken.contains(one.id()))
                        .toList())) {
            if (!ids.containsKey(match.next().id()) && taken.add(match.last().id())) {
                ids.put(match.next().id(), match.last().id());
            }
        }
        int count = 0;
        for (Sequence sequence : sequences) {
            while (!ids.containsKey(sequence.id())) {
                String id = "S" + version + "-" + ++count;
                if (!situation.taken().contains(id)) {
                    ids.put(sequence.id(), id);
                }
            }
        }
        return renamed(sequences, plan, ids);
    }

    /** The best first. */
    private static List<Match> matches(List<Sequence> next, List<Sequence> last) {
        Map<List<Pattern>, List<Sequence>> byPatterns =
                last.stream().collect(Collectors.groupingBy(Sequence::patterns));
        List<Match> matches = new ArrayList<>();
        for (Sequence sequence : next) {
            byPatterns.getOrDefault(sequence.patterns(), List.of()).stream()
                    .map(earlier -> new Match(sequence, earlier))
                    .filter(match -> !match.far() || match.differences() == 0)
                    .forEach(matches::add);
        }
        matches.sort(Comparator.comparing(Match::far)
                .thenComparingInt(Match::differences)
                .thenComparing(Match::shift));
        return matches;
    }

    private static Plan renamed(List<Sequence> sequences, Plan plan, Map<String, String> ids) {
        return new Plan(
                sequences.stream()
                        .map(sequence -> sequence.withId(Objects.requireNonNull(ids.get(sequence.id()))))
                        .toList(),
                plan.allocations().stream()
                        .map(one -> one.sequence() == null ? one : one.withSequence(ids.get(one.sequence())))
                        .sorted(BY_ORDER)
                        .toList(),
                plan.heats().stream()
                        .map(heat -> heat.withSequence(ids.getOrDefault(heat.sequence(), heat.sequence())))
                        .toList());
    }
}
