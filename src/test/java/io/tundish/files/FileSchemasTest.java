package io.tundish.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.tundish.files.heats.HeatAnswerFile;
import io.tundish.files.heats.HeatProblemFile;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.model.heats.HeatProblem;
import io.tundish.model.heats.HeatSolution;
import io.tundish.solver.HeatSolver;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import io.tundish.solver.StopSignal;
import io.tundish.solver.UnfeedableSequenceException;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the published file schemas against what is really read and written. */
class FileSchemasTest {
    private static final Schema PROBLEM = schema("problem");
    private static final Schema PLAN = schema("plan");

    private static Schema schema(String name) {
        return SchemaRegistry.withDefaultDialect(
                        SpecificationVersion.DRAFT_2020_12,
                        registry -> registry.schemaLoader(loader -> loader.fetchRemoteResources()))
                .getSchema(SchemaLocation.of(
                        Path.of("schemas", name + ".schema.json").toUri().toString()));
    }

    @Property(tries = 30, seed = "2")
    void writtenFilesFitTheirSchemasAndAPlanReadsBack(@ForAll long seed) throws BadInputException {
        Problem problem = RandomProblems.small(seed);
        Solution solution = Solver.repair(problem, List.of());
        JsonNode plan =
                Json.parse(Json.bytes(PlanFile.write(solution, problem.plant().zone())));

        assertThat(PROBLEM.validate(Json.parse(Json.bytes(ProblemFile.write(problem)))))
                .isEmpty();
        assertThat(PLAN.validate(plan)).isEmpty();
        assertThat(PlanFile.read(plan).plan()).isEqualTo(solution.plan());
        assertThat(PlanFile.read(plan).falseClaims(solution.cost())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2027-03-01T00:00Z",
                "2027-03-01 01:00:00+01:00",
                "2027-03-01T01:00:00+0100",
                "2027-02-28 23:00:00.000-01"
            })
    void theSchemaAndTheReaderTakeTheUsualSpellingsOfATime(String now) {
        Tiny tiny = new Tiny().set("/now", "'" + now + "'");
        assertThat(PROBLEM.validate(tiny.tree())).isEmpty();
        assertThat(tiny.problem().now()).isEqualTo(Tiny.NOW);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /now                   | '2027-03-01T00:00'
            /plant/id              | 'a/b'
            /plant/horizonDays     | 1001
            /plant/casters         | []
            /plant/grades/0/maxHeats | 1001
            /orders/0/tonnes       | -1
            /orders/0/widthMm      | 0
            /casterStates          | [{caster: 'C1', grade: 'X'}]
            /orders/0/slabThicknessMm | 0
            /plant/castWidthsMm    | [0]
            /plant/grades/0/serves | [{cost: 1}]
            /plant/changeover/widthJump | {cost: 1}
            /plant/casters/0/rates | [{widthMm: 900, maxWidthMm: 950, minutesPerHeat: 5}]
            """)
    void theSchemaAndTheReaderRefuseTheSameFields(String pointer, String value) {
        Tiny tiny = new Tiny().order("X1000", 100, 1);
        assertThat(PROBLEM.validate(tiny.tree())).isEmpty();
        JsonNode bad = tiny.set(pointer, value).tree();
        assertThat(PROBLEM.validate(bad)).isNotEmpty();
        assertThatThrownBy(() -> ProblemFile.read(bad)).isInstanceOf(BadInputException.class);
    }

    @Test
    void theSchemaNamesExactlyTheFieldsOfAnOrderAndOfAGrade() throws BadInputException, IOException {
        JsonNode definitions = Json.parse(Files.readAllBytes(Path.of("schemas/problem.schema.json")))
                .get("$defs");

        assertThat(definitions.at("/order/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(
                        OrderFields.ALL.stream().map(Field::name).toList());
        assertThat(definitions.at("/grade/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(GradeFields.SINGLE.stream().map(Field::name), Stream.of("uses", "serves"))
                                .toList());
    }

    @Test
    void theSampleHeatProblemAndItsAnswerFitTheirSchemas() throws BadInputException, UnfeedableSequenceException {
        JsonNode sample = Json.read(Path.of("examples/heats.yaml"));
        HeatProblem problem =
                HeatProblemFile.read(sample, unknown -> assertThat(unknown).isNull());
        HeatSolution solution =
                HeatSolver.solve(problem, SolveOptions.within(Duration.ZERO), new StopSignal(), cost -> {});
        JsonNode answer = Json.parse(Json.bytes(HeatAnswerFile.write(solution)));

        assertThat(schema("heat-problem").validate(sample)).isEmpty();
        assertThat(schema("heat-problem")
                        .validate(Tiny.json("{sequences: [{id: 's', heats: [{id: 'a', steps: [{C: 0}]}]}]}")))
                .hasSize(1);
        assertThat(schema("heat-answer").validate(answer)).isEmpty();
        assertThat(HeatAnswerFile.read(answer).heats()).isEqualTo(solution.heats());
    }
}
