package io.tundish.generator;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.files.BadInputException;
import io.tundish.files.ProblemFile;
import io.tundish.generator.RealBookGenerator.Shape;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Problem;
import io.tundish.model.Suitability;
import io.tundish.model.WidthBand;
import io.tundish.testing.Tiny;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RealBookGeneratorTest {
    private static Problem generate(Shape shape, long seed) {
        return RealBookGenerator.generate("p", shape, Tiny.NOW, seed);
    }

    @Test
    void aSeedGivesOneProblem() {
        assertThat(generate(Shape.DEMO, 5)).isEqualTo(generate(Shape.DEMO, 5)).isNotEqualTo(generate(Shape.DEMO, 6));
    }

    @Test
    void aLargeBookHasAllItsGradesAndWidthsInOrdersOfASlabOrMore() {
        Problem problem = generate(Shape.of(30_000, 60, 800), 1);
        var patterns = problem.orders().stream().map(Order::pattern).toList();

        assertThat(patterns.stream().map(each -> each.grade()).distinct()).hasSize(60);
        assertThat(patterns.stream().map(each -> each.widthMm()).distinct()).hasSize(800);
        assertThat(problem.orders().stream().mapToLong(Order::kg).average().orElseThrow())
                .isBetween(20_000.0, 40_000.0);
    }

    @Test
    void someOrdersHaveEachLimitAndACasterCanMakeEveryOne() {
        Problem problem = generate(Shape.DEMO, 1);
        Suitability suitability = new Suitability(problem.plant());

        assertThat(problem.orders())
                .anyMatch(order -> order.limits().exactGrade())
                .anyMatch(order -> order.limits().thicknessMm() != null)
                .anyMatch(order -> !order.limits().widths().equals(WidthBand.ANY))
                .anyMatch(order -> suitability.needOf(order).gradeCosts().size() > 1)
                .allSatisfy(order -> {
                    Need need = suitability.needOf(order);
                    assertThat(problem.plant().casters())
                            .anyMatch(caster -> caster.takes(order.pattern().widthMm())
                                    && need.suits(caster.steel(order.pattern())));
                });
    }

    @Property(tries = 40, seed = "10")
    void anyShapeAtAnyHourIsAProblemThatTheReaderAccepts(@ForAll long seed) throws BadInputException {
        SplittableRandom random = new SplittableRandom(seed);
        Shape shape = new Shape(
                random.nextInt(50),
                1 + random.nextInt(40),
                random.nextBoolean() ? 1 + random.nextInt(10) : Shape.MOST_WIDTHS,
                1 + random.nextInt(5),
                1 + random.nextInt(3),
                random.nextDouble(3));
        Problem problem = RealBookGenerator.generate("p", shape, Tiny.at(random.nextInt(Tiny.DAY)), seed);
        assertThat(ProblemFile.read(ProblemFile.write(problem))).isEqualTo(problem);
        assertThat(problem.orders()).hasSize(shape.orders());
    }
}
