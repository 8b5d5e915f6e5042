package io.tundish.cli;

import static io.tundish.cli.CommandRun.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.files.Json;
import io.tundish.testing.Tiny;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code check} on a plant with a melt shop. */
class MeltShopCheckTest {
    @TempDir
    Path folder;

    /** Two casters at 100 minutes a heat, and one converter at 40. */
    private final Tiny tiny = new Tiny()
            .set("/plant/casters", "[{id: 'C1', minutesPerHeat: 100}, {id: 'C2', minutesPerHeat: 100}]")
            .set("/plant/meltShop", """
                    {stations: [{id: 'B', stage: 'blow'}], routes: [{steps: [{stage: 'blow', minutes: 40}]}],
                     maxWaitMinutes: 15, waitCost: 2}""")
            .order("X1000", 200, 1);

    private Path problem() throws IOException {
        return Files.write(folder.resolve("problem.json"), Json.bytes(tiny.tree()));
    }

    private CommandRun check(String... starts) throws IOException {
        StringBuilder table = new StringBuilder("Sequence,Caster,Start,Grade,Width,Heats\n");
        for (int i = 1; i <= starts.length; i++) {
            table.append("s%d,C%d,%s,X,1000,2%n".formatted(i, i, starts[i - 1]));
        }
        return run("check", problem(), Files.writeString(folder.resolve("schedule.csv"), table));
    }

    @Test
    void aScheduleThatCanBeFedIsValidAndPaysForItsWaits() throws IOException {
        CommandRun check = check("2027-03-01 02:00", "2027-03-01 02:30");

        assertThat(check.exit()).as(check.out()).isZero();
        assertThat(check.out()).containsPattern("wait +40\\.00");
    }

    @Test
    void aSequenceThatCannotBeFedWhereItIsIsNamedOnceAndNotMoved() throws IOException {
        CommandRun check = check("2027-03-01 02:00", "2027-03-01 02:10");

        assertThat(check.exit()).isOne();
        assertThat(check.out())
                .contains("rule 11: s2 on C2 will break at heat 1, at 2027-03-01T02:10", "invalid: 1 fault");
    }

    @Test
    void onlyAFixedSequenceCanHaveHadItsSteelMadeBeforeNow() throws IOException {
        assertThat(check("2027-03-01 00:30").out()).contains("rule 11: s1 on C1 will break at heat 1");

        tiny.fixed(Tiny.cast("s1", 30, "2X1000"));
        assertThat(check("2027-03-01 00:30").exit()).isZero();
    }

    @Test
    void aScheduleThatBreaksOtherRulesIsStillJudged() throws IOException {
        CommandRun check = check("2027-02-28 23:30", "2031-03-01 02:10");

        assertThat(check.exit()).as(check.err()).isOne();
        assertThat(check.out()).contains("rule 3: ").doesNotContain("rule 11");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan.json", "plan.xlsx", "plan.csv"})
    void aFixedSequenceThatWillBreakIsAWarningInEveryFormOfAPlan(String name) throws IOException {
        tiny.fixed(Tiny.cast("run", -50, "3X1000")).outage(60, 200, "station: 'B'");
        Path plan = folder.resolve(name);
        run("plan", problem(), "--work", 0.05, "--threads", 1, "--out", plan);

        CommandRun check = run("check", problem(), plan);

        assertThat(check.exit()).as(check.out()).isZero();
        assertThat(check.err()).contains("warning: " + plan + ": run on C1 will break at heat 3");
        assertThat(check.err()).doesNotContain("afresh");
    }

    @Test
    void heatsBesideAScheduleAreKeptWhereTheyFitAndLeftOutIfUnreadable() throws IOException {
        String header = "Sequence,Heat,Station,Start,End\n";
        Path heats = folder.resolve("schedule-heats.csv");

        Files.writeString(
                heats, header + "s1,1,B,2027-03-01 01:13,2027-03-01 01:53\ns1,2,B,2027-03-01 09:00,2027-03-01 09:40");
        assertThat(check("2027-03-01 02:00").out())
                .containsPattern("wait +14\\.00")
                .endsWith("\nvalid\n");

        Files.writeString(heats, header + "s1,1,B,soon,2027-03-01 01:53");
        CommandRun afresh = check("2027-03-01 02:00");
        assertThat(afresh.exit()).isZero();
        assertThat(afresh.err()).contains("line 2, column Start: \"soon\"", "all heats are timed afresh");
    }

    @ParameterizedTest
    @ValueSource(strings = {"real", "tidy"})
    void theSamplesMeltShopIsPlannedOnceItsCommentMarksAreGone(String book) throws IOException {
        run("init", folder, "--book", book);
        Path plant = folder.resolve("plant.yaml");
        String text = Files.readString(plant);
        int shop = text.indexOf("  # meltShop:");
        Files.writeString(plant, text.substring(0, shop) + text.substring(shop).replaceAll("(?m)^  # ", "  "));

        CommandRun plan = run("plan", plant, "--orders", folder.resolve("orders.csv"), "--work", 0.05, "--threads", 1);

        assertThat(plan.err()).doesNotContain("warning:");
        assertThat(plan.out()).contains("\"BOF1\"");
    }
}
