package io.tundish.replan;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Casting;
import io.tundish.model.Changeovers;
import io.tundish.model.Heat;
import io.tundish.model.Plant;
import io.tundish.model.Sequence;
import io.tundish.model.SequenceBreak;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.Truncation;
import io.tundish.replan.shop.HeatTracker;
import io.tundish.replan.snapshot.Situation;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves the frozen sequences that the melt shop can no longer feed, so that none starts only to break. Where steel is under
 * way for one, it is put off or shortened so that this steel is still cast. Any other is left to the repair.
 */
record FrozenRelease(FallbackSolver solver) {

    /** The delays that are tried, in minutes beyond the least. A ladle seldom keeps for longer than the last. */
    private static final int[] DELAYS = {0, 1, 2, 3, 5, 7, 10, 13, 16, 20, 25, 30, 35, 40, 45, 50, 60, 75, 90, 120};

    /** A situation in which every frozen sequence can be fed. */
    Situation applyTo(Situation given) {
        if (given.heats() == null
                || (given.forced().isEmpty()
                        && given.heatsHold()
                        && frozenBreak(given).isEmpty())) {
            return given;
        }
        Situation situation = given;
        Set<String> tried = new HashSet<>();
        while (true) {
            Situation plain = plainlyTimed(situation);
            boolean easy = frozenBreak(plain).isEmpty();
            Situation timed = easy
                    ? plain
                    : situation.withTimed(solver.timeHeats(
                            situation.problem(), situation.problem().fixed(), situation.stability()));
            Optional<SequenceBreak> broken = frozenBreak(timed);
            Optional<Sequence> released = timed.released().stream()
                    .filter(one -> !tried.contains(one.id()))
                    .min(Comparator.comparing(Sequence::start));
            if (released.isPresent()
                    && broken.filter(one -> one.heat()
                                    .sequence()
                                    .start()
                                    .isBefore(released.get().start()))
                            .isEmpty()) {
                tried.add(released.get().id());
                situation = heldAgain(situation, released.get()).orElse(situation);
            } else if (broken.isPresent()) {
                Casting heat = broken.get().heat();
                situation = situation.releasing(
                        heat.sequence(), "the melt shop cannot make its heat " + heat.number() + " in time");
            } else {
                // Timing them again beside the other sequences moves fewer steps, but may miss what a longer search has
                // found.
                return easy ? situation : timed;
            }
        }
    }

    private static Optional<SequenceBreak> frozenBreak(Situation situation) {
        return situation.breaks().stream()
                .filter(one -> situation.stateOf(one.heat().sequence()) == SequenceState.FROZEN)
                .min(Comparator.comparing(one -> one.heat().sequence().start()));
    }

    private Situation plainlyTimed(Situation situation) {
        return situation.withTimed(
                solver.timeHeatsQuickly(situation.problem(), situation.problem().fixed(), situation.stability()));
    }

    /** With the sequence frozen in the nearest form that can be fed, and that uses steel which is under way. */
    private Optional<Situation> heldAgain(Situation situation, Sequence sequence) {
        HeatTracker heats = requireNonNull(situation.heats());
        if (!(situation.ledger().load().goesOn() ? heats.isReported(sequence) : heats.hasBegun(sequence))) {
            return Optional.empty();
        }
        Set<Heat.Key> brokenAnyway = brokenBefore(plainlyTimed(situation), sequence);
        return forms(situation, sequence)
                .filter(heats::savesSteel)
                .flatMap(form -> situation.holding(form).stream())
                .filter(held -> brokenAnyway.containsAll(brokenBefore(plainlyTimed(held), sequence)))
                .findFirst();
    }

    /** The heats at which sequences break, but for the frozen ones after this one, which have yet to be moved. */
    private static Set<Heat.Key> brokenBefore(Situation timed, Sequence sequence) {
        return timed.breaks().stream()
                .map(SequenceBreak::heat)
                .filter(heat -> heat.sequence().id().equals(sequence.id())
                        || timed.stateOf(heat.sequence()) != SequenceState.FROZEN
                        || !heat.sequence().start().isAfter(sequence.start()))
                .map(Casting::key)
                .collect(Collectors.toSet());
    }

    /** Whole and put off by more and more, and then the same with fewer and fewer heats. */
    private static Stream<Sequence> forms(Situation situation, Sequence sequence) {
        Plant plant = situation.problem().plant();
        Instant least = Collections.max(
                List.of(sequence.start(), situation.stability().notBefore(), casterReady(situation, sequence)));
        List<Instant> starts = Stream.concat(
                        Stream.of(sequence.start()),
                        IntStream.of(DELAYS).mapToObj(delay -> least.plus(Duration.ofMinutes(delay))))
                .distinct()
                .toList();
        return IntStream.iterate(sequence.heats(), heats -> heats > 0, heats -> heats - 1)
                .mapToObj(heats -> Truncation.first(sequence.segments(), heats))
                .flatMap(segments -> starts.stream()
                        .map(start -> new Sequence(
                                sequence.id(),
                                sequence.caster(),
                                start,
                                start.plus(Duration.ofMinutes(
                                        plant.casterOf(sequence).minutes(segments))),
                                segments)));
    }

    /** After the fixed sequences that start before it on its caster, and their changeover. */
    private static Instant casterReady(Situation situation, Sequence sequence) {
        Changeovers changeovers = situation.problem().plant().changeovers();
        return situation.problem().fixed().stream()
                .filter(other -> other.caster().equals(sequence.caster())
                        && other.start().isBefore(sequence.start()))
                .map(other -> other.end()
                        .plus(Duration.ofMinutes(changeovers
                                .between(other.lastPattern(), sequence.firstPattern())
                                .minutes())))
                .max(Comparator.naturalOrder())
                .orElse(sequence.start());
    }
}
