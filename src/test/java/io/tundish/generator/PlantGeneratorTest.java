package io.tundish.generator;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.files.BadInputException;
import io.tundish.files.ProblemFile;
import io.tundish.model.Problem;
import io.tundish.testing.Tiny;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PlantGeneratorTest {
    private static Problem generate(PlantGenerator.Shape shape, long seed) {
        return PlantGenerator.generate("p", shape, Tiny.NOW, seed);
    }

    @Test
    void aSeedGivesOneProblem() {
        assertThat(generate(PlantGenerator.Shape.DEMO, 5))
                .isEqualTo(generate(PlantGenerator.Shape.DEMO, 5))
                .isNotEqualTo(generate(PlantGenerator.Shape.DEMO, 6));
    }

    @Property(tries = 40, seed = "10")
    void anyShapeAtAnyHourIsAProblemThatTheReaderAccepts(@ForAll long seed) throws BadInputException {
        SplittableRandom random = new SplittableRandom(seed);
        PlantGenerator.Shape shape = new PlantGenerator.Shape(
                random.nextInt(50),
                1 + random.nextInt(5),
                1 + random.nextInt(3),
                1 + random.nextInt(PlantGenerator.Shape.MOST_PATTERNS),
                random.nextDouble(3));
        Problem problem = PlantGenerator.generate("p", shape, Tiny.at(random.nextInt(Tiny.DAY)), seed);
        assertThat(ProblemFile.read(ProblemFile.write(problem))).isEqualTo(problem);
        assertThat(problem.orders()).hasSize(shape.orders());
    }
}
