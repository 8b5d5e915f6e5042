package io.tundish.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.CostPart;
import io.tundish.testing.Tiny;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
    @TempDir
    Path folder;

    private Path problem;

    @BeforeEach
    void write() throws IOException {
        problem = Files.writeString(
                folder.resolve("problem.json"),
                new Tiny()
                        .order("X1000", 150, 1)
                        .order("Y1000", 250, 2)
                        .order("X1200", 100, 3)
                        .tree()
                        .toString());
    }

    @Test
    void severalSeedsGiveEachPolicysCostByPartWithItsError() {
        CommandRun run = CommandRun.run("simulate", problem, "--days", 2, "--seeds", 2, "--work", 0.001);

        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.out())
                .containsPattern("rolling .* once-a-day .* from-scratch .* hindsight")
                .containsPattern("Cost incurred( +\\| +[\\d,]+ ± [\\d,]+){4}")
                .contains("of which " + CostPart.CHANGEOVER.label(), "rolling against this");
        assertThat(run.err()).contains("hindsight, seed 2: day 2 of 2");
    }

    @Test
    void thePlotHasBothPoliciesAtEachPriceOfChange() throws IOException {
        Path plot = folder.resolve("plot.svg");

        CommandRun run = CommandRun.run("simulate", problem, "--days", 1, "--work", 0.001, "--plot", plot);

        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.out().lines().filter(line -> line.startsWith("| rolling") || line.startsWith("| once-a-day")))
                .hasSize(8);
        assertThat(Files.readString(plot)).contains("<svg", ">rolling<", ">once-a-day<", ">180<", ">720<");
    }

    @Test
    void aPlotIsNotWrittenOverTheProblemAndTakesNoPolicies() {
        assertThat(CommandRun.run("simulate", problem, "--plot", problem).exit())
                .isEqualTo(2);
        assertThat(CommandRun.run("simulate", problem, "--plot", folder.resolve("p.svg"), "--only", "rolling")
                        .err())
                .contains("leave out --only");
    }
}
