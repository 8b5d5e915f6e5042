package io.tundish.cli;

import static io.tundish.cli.CommandRun.run;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.files.ProblemFile;
import io.tundish.model.Problem;
import io.tundish.testing.Tiny;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that start no server. */
class FileCommandsTest {

    @TempDir
    Path folder;

    private final Tiny tiny = new Tiny().order("X1000", 120, 1);

    private Path write(String name, JsonNode tree) throws IOException {
        return Files.write(folder.resolve(name), Json.bytes(tree));
    }

    @Test
    void planWritesOnlyThePlanToStandardOutputAndCheckAcceptsIt() throws IOException {
        Path problem = write("problem.json", tiny.tree());
        // The limit counts from the start of the JVM, and a proof ends the run.
        CommandRun plan = run("plan", problem, "--seconds", 3600);
        assertThat(plan.exit()).isZero();
        assertThat(plan.err())
                .contains(
                        "changeover", "shortage", "width changes", "on time", "Caster use", "240.00", "proven optimal");

        CommandRun check = run("check", problem, Files.writeString(folder.resolve("plan.json"), plan.out()));
        assertThat(check.exit()).isZero();
        assertThat(check.out().lines()).endsWith("valid");
    }

    @Test
    void checkListsBrokenRulesAndFalseClaims() throws IOException {
        ObjectNode plan = (ObjectNode) Tiny.json("{status: 'optimal', cost: {total: 1}}");
        plan.putArray("sequences").add(new FactWriter(ZoneOffset.UTC).sequence(Tiny.cast("a", 0, "5X1000")));
        CommandRun check = run("check", write("problem.json", tiny.tree()), write("plan.json", plan));
        assertThat(check.exit()).isEqualTo(1);
        assertThat(check.out().lines())
                .endsWith(
                        "rule 1: a has 5 heats, not 2 to 4",
                        "the plan says it costs 1.00, but it costs 8000.00",
                        "the plan says optimal, but its lower bound is below its cost",
                        "invalid: 3 faults");
    }

    @Test
    void badInputNamesTheFileAndEachFaultAndWarnsOfUnknownFields() throws IOException {
        Path problem =
                write("problem.json", tiny.order("Q1000", -1, 1, "priorty: 3").tree());
        CommandRun plan = run("plan", problem);
        assertThat(plan.exit()).isEqualTo(2);
        assertThat(plan.err().lines())
                .containsExactly(
                        "warning: " + problem + ": ignoring unknown fields: orders[1].priorty",
                        problem + ": orders[1].tonnes: -1.0 is negative",
                        problem + ": orders[1].grade: \"Q\" is not a grade of this plant");
    }

    @Test
    void badUsageIsRefusedBeforeAnyWork() throws IOException {
        Path problem = write("problem.json", tiny.tree());
        Map<String, CommandRun> runs = Map.of(
                "no such file", run("plan", folder.resolve("missing.json")),
                "--seconds must be more than 0", run("plan", problem, "--seconds", "NaN"),
                "--threads must be from 1", run("plan", problem, "--threads", 0),
                "does not exist", run("plan", problem, "--out", folder.resolve("missing/plan.json")),
                "would overwrite", run("plan", problem, "--out", problem),
                "--casters must be from 1", run("generate", "--casters", 0),
                "--widths needs --book real", run("generate", "--widths", 9),
                "--patterns needs --book tidy", run("generate", "--book", "real", "--patterns", 9),
                "Usage: tundish", run());
        runs.forEach((message, run) -> {
            assertThat(run.exit()).as(message).isEqualTo(2);
            assertThat(run.err()).contains(message);
        });
    }

    @Test
    void planStartsFromAPlanThatNoLongerHolds() throws IOException {
        Path old = folder.resolve("old.json");
        assertThat(run("plan", write("problem.json", tiny.tree()), "--work", 5, "--out", old)
                        .exit())
                .isZero();
        Path changed =
                write("changed.json", tiny.outage(0, Tiny.DAY, "caster: 'C1'").tree());
        assertThat(run("check", changed, old).exit()).isEqualTo(1);
        assertThat(run("plan", changed, "--work", 5, "--start-from", old, "--out", old)
                        .exit())
                .isZero();
        assertThat(run("check", changed, old).exit()).isZero();
    }

    @Test
    void aMethodSaysWhatItCannotExpress() throws IOException {
        CommandRun plan = run(
                "plan",
                write("problem.json", tiny.outage(0, 60, "caster: 'C1'").tree()),
                "--method",
                "mip",
                "--work",
                1);
        assertThat(plan.exit()).isEqualTo(2);
        assertThat(plan.err()).contains("--method mip cannot express outages");
    }

    @Test
    void benchWritesATableAndAPlot() {
        Path plot = folder.resolve("plot.svg");
        CommandRun bench = run("bench", "--only", "methods", "--seconds", 0.1, "--plot", plot);
        assertThat(bench.out()).contains("| 1,000 orders | `auto` |", "| 1,000 orders | `mip` | refuses");
        assertThat(plot).content(StandardCharsets.UTF_8).startsWith("<svg").contains("<polyline");
    }

    @Test
    void generateWritesAProblemOfTheSizeAskedFor() throws BadInputException {
        Path file = folder.resolve("generated.json");
        assertThat(run("generate", "--orders", 30, "--casters", 2, "--out", file)
                        .exit())
                .isZero();
        Problem problem = ProblemFile.read(file, unknown -> {
            throw new AssertionError(unknown);
        });
        assertThat(problem.orders()).hasSize(30);
        assertThat(problem.plant().casters()).hasSize(2);
    }

    @Test
    void everyCommandHasHelp() {
        assertThat(Tundish.commandLine().getSubcommands().keySet())
                .contains("demo", "serve", "plan", "check", "send", "generate")
                .allSatisfy(
                        command -> assertThat(run(command, "--help").out()).startsWith("Usage: tundish " + command));
    }
}
