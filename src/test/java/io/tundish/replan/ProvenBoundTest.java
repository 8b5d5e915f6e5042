package io.tundish.replan;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.testing.BruteForce;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ProvenBoundTest {
    private final Tiny tiny = new Tiny().order("X1000", 100, 1).outage(0, 60, "caster: 'C1'");
    private final Problem problem = tiny.problem();
    private final ProvenBound proven = new ProvenBound(problem, 400);

    @Test
    void aBoundHoldsWhileTimePassesCastersFailAndSequencesFreeze() {
        assertThat(proven.in(problem.at(Tiny.at(90)))).isEqualTo(400);
        assertThat(proven.in(problem.at(Tiny.at(90)).withOutages(List.of())))
                .as("the outage is over")
                .isEqualTo(400);
        assertThat(proven.in(problem.withFixed(List.of(Tiny.cast("a", 100, "2X1000")))))
                .isEqualTo(400);
        assertThat(proven.in(tiny.outage(200, 300, "caster: 'C1'").problem())).isEqualTo(400);
    }

    @Test
    void itLapsesWithAnythingThatMayMakeAPlanCheaper() {
        Sequence cast = Tiny.cast("a", 100, "2X1000");

        assertThat(proven.in(problem.withOutages(List.of())))
                .as("an outage is lifted")
                .isZero();
        assertThat(proven.in(problem.at(Tiny.at(Tiny.DAY)))).as("a new day").isZero();
        assertThat(proven.in(problem.withFixed(List.of(cast)).at(Tiny.at(110))))
                .as("a sequence has started")
                .isZero();
        assertThat(proven.in(problem.withFixed(List.of(Tiny.cast("a", 0, "2X1000")))))
                .as("a pin in an outage")
                .isZero();
        assertThat(new ProvenBound(problem.withFixed(List.of(cast)), 400).in(problem))
                .as("a pin is lifted")
                .isZero();
        assertThat(proven.in(tiny.order("X1000", 50, 2).problem()))
                .as("an order may take surplus")
                .isZero();
    }

    @Property(tries = 15, seed = "19")
    void whatItClaimsOfALaterProblemIsTrue(@ForAll long seed, @ForAll @IntRange(min = 1, max = 600) int minutes) {
        Problem first = RandomProblems.tiny(seed);
        Problem later = first.at(first.now().plus(Duration.ofMinutes(minutes)));
        double claimed = new ProvenBound(first, BruteForce.optimum(first)).in(later);

        Assume.that(claimed > 0);
        assertThat(claimed).isLessThanOrEqualTo(BruteForce.optimum(later) + 0.01);
    }
}
