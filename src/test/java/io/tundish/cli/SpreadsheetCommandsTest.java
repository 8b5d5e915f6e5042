package io.tundish.cli;

import static io.tundish.cli.CommandRun.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.files.Json;
import io.tundish.testing.Tiny;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From {@code init} to a plan, and to a comparison with a planner's schedule. */
class SpreadsheetCommandsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void init() {
        assertThat(run("init", folder, "--book", "tidy").exit()).isZero();
    }

    private Path file(String name) {
        return folder.resolve(name);
    }

    private CommandRun withTables(Object... more) {
        return run(Stream.concat(
                        Arrays.stream(more),
                        Stream.of("orders", "outages", "supplies", "stock")
                                .flatMap(list -> Stream.of("--" + list, file(list + ".csv"))))
                .toArray());
    }

    @Test
    void theSamplesArePlannedAndComparedAndTheWorkbookIsTheSameProblem() {
        CommandRun plan = withTables("plan", file("plant.yaml"), "--work", 0.3, "--out", file("plan.xlsx"));
        assertThat(plan.exit()).isZero();
        assertThat(plan.err()).doesNotContain("note:", "warning:");

        CommandRun check = run("check", file("problem.xlsx"), file("schedule.csv"), "--against", file("plan.xlsx"));

        assertThat(check.exit()).as(check.out()).isZero();
        assertThat(check.out())
                .containsPattern("shortage \\(t x days\\) +[\\d,]+ +[\\d,]+ +-\\d")
                .containsPattern("\ncost .* -\\d+\\.\\d %");
        assertThat(withTables("check", file("plant.yaml"), file("schedule.csv"), "--against", file("plan.xlsx"))
                        .out())
                .isEqualTo(check.out());
    }

    @Test
    void theUsualSamplesAreARealShapedBookOnWhichThePlanBeatsTheSchedule() {
        Path real = file("real");
        Path problem = real.resolve("problem.xlsx");
        assertThat(run("init", real).exit()).isZero();

        CommandRun plan = run("plan", problem, "--work", 0.5, "--threads", 1, "--out", file("plan.xlsx"));
        CommandRun check = run("check", problem, real.resolve("schedule.csv"), "--against", file("plan.xlsx"));

        assertThat(plan.err()).doesNotContain("note:", "warning:").containsPattern("substituted +\\d+,\\d{3} ");
        assertThat(check.exit()).as(check.out()).isZero();
        assertThat(check.out()).containsPattern("\ncost .* -\\d+\\.\\d %").contains("  substitution ");
    }

    @Test
    void aPlanOfABookWithoutItsRangesSaysThatWidthRangeWouldHelp() throws IOException {
        Path real = file("real");
        run("init", real);
        Path plant = real.resolve("plant.yaml");
        Files.writeString(plant, Files.readString(plant).replaceAll("\n  (widthRange|maxSegments):.*", ""));

        CommandRun plan = run(
                "plan",
                plant,
                "--work",
                0.3,
                "--threads",
                1,
                "--orders",
                real.resolve("orders.csv"),
                "--supplies",
                real.resolve("supplies.csv"),
                "--map",
                "Min. width (mm)=ignore,Max. width (mm)=ignore");

        assertThat(plan.err()).containsPattern("while the casters are idle.*\\R  Main cause, .* raise widthRange");
    }

    @Test
    void aCsvPlanIsFourFilesOfWhichNoneReplacesAnInput() throws IOException {
        assertThat(run("plan", file("problem.xlsx"), "--work", 0.1, "--out", file("week.csv"))
                        .exit())
                .isZero();

        assertThat(file("week-late-orders.csv")).content().contains("004721-10", "No caster takes 1800 mm");
        assertThat(List.of(file("week.csv"), file("week-allocations.csv"), file("week-figures.csv")))
                .allMatch(Files::exists);
        assertThat(withTables("plan", file("plant.yaml"), "--out", file("orders.csv"))
                        .err())
                .contains("would overwrite");
        assertThat(run(
                                "plan",
                                file("plant.yaml"),
                                "--orders",
                                Files.copy(file("orders.csv"), file("x-allocations.csv")),
                                "--out",
                                file("x.csv"))
                        .err())
                .contains("would overwrite");
        assertThat(run("init", folder).err()).contains("already holds plant.yaml");
    }

    @Test
    void aPlannersScheduleIsAllocatedAtBestAndItsBrokenRulesAreListed() throws IOException {
        Path problem = Files.write(
                file("tiny.json"),
                Json.bytes(new Tiny()
                        .order("X1000", 100, 1)
                        .order("X1000", 150, 1, "priority: 5")
                        .fixed(Tiny.cast("run", -100, "2Y1000"))
                        .tree()));
        Path schedule = Files.writeString(
                file("mine.csv"),
                "Caster;Date;Start;Grade;Width;Heats\nC1;01.03.2027;02:00;X;1000;3\n;;;X;1000;2\nC1;09.03.2027;02:00;X;1000;2\n");

        CommandRun check = run("check", problem, schedule);

        assertThat(check.exit()).isOne();
        assertThat(check.err()).contains("adding the problem's fixed sequence run");
        assertThat(check.out())
                .containsPattern("late +0.00")
                .contains(
                        "rule 1: C1 line 2 has 5 heats",
                        "rule 3: C1 line 4 must lie between",
                        "rule 4: C1 line 2 starts at");
    }

    @Test
    void faultsOfSeveralFilesComeAtOnceAndNothingIsWritten() throws IOException {
        Files.writeString(file("stock.csv"), "grade,width,tonnes\nQ,1000,1\n");
        Files.delete(file("outages.csv"));
        Files.writeString(
                file("plant.yaml"), Files.readString(file("plant.yaml")).replaceFirst("\nnow:.*", ""));

        CommandRun plan = withTables("plan", file("plant.yaml"), "--out", file("plan.xlsx"));

        assertThat(plan.exit()).isEqualTo(2);
        assertThat(plan.err().lines())
                .containsExactly(
                        file("outages.csv") + ": no such file",
                        file("plant.yaml") + ": now: is missing; give it there, or with --now",
                        file("stock.csv") + " line 2, column grade: \"Q\" is not a grade of this plant");
        assertThat(file("plan.xlsx")).doesNotExist();
    }

    @Test
    void nowIsOnThePlantsClock() throws IOException {
        Files.writeString(
                file("plant.yaml"),
                "\uFEFF" + Files.readString(file("plant.yaml")).replace("zone: UTC", "zone: Asia/Tehran"),
                StandardCharsets.UTF_16LE);

        assertThat(run("plan", file("plant.yaml"), "--now", "02.03.2026 07:30", "--work", 0.1, "--out", file("p.csv"))
                        .exit())
                .isZero();

        assertThat(file("p-figures.csv")).content().contains("Planned from,2026-03-02 07:30");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            horizonDays: 5 | horizonDays: 010                  | 010 has a leading zero
            horizonDays: 5 | horizonDays: *days                | aliases are not read
            horizonDays: 5 | horizonDays: [5                   | not valid YAML
            horizonDays: 5 | heatTonnes: 1                     | Duplicate field 'heatTonnes'
            id: sample     | id: 4711                          | plant.id: 4711 is not text; put it in quotes
            """)
    void yamlThatWouldBeMisreadIsRefused(String right, String wrong, String message) throws IOException {
        Files.writeString(
                file("plant.yaml"), Files.readString(file("plant.yaml")).replace(right, wrong));

        assertThat(run("plan", file("plant.yaml")).err()).contains(message);
    }
}
