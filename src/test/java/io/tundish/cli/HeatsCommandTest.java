package io.tundish.cli;

import static io.tundish.cli.CommandRun.run;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.heats.HeatAnswerFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code heats}, and {@code check} on a heat problem. */
class HeatsCommandTest {
    /** One converter makes a heat in 50 minutes, and the caster takes 40, so the first heat must wait 10. */
    private static final String TWO_HEATS = """
            {transferMinutes: 5, maxWaitMinutes: 10, setupMinutes: 30, costs: {wait: 1.5, early: 1, late: 2},
             sequences: [{id: s, heats: [{id: a, dueMinute: 100, steps: [{E: 50}, {C: 40}]},
                                         {id: b, dueMinute: 150, steps: [{E: 50}, {C: 40}]}]}]}""";

    private static final String ITS_ANSWER = """
            {cost: {total: 30}, heats: [
              {id: a, steps: [{station: E, start: 0, end: 50}, {station: C, start: 65, end: 105}]},
              {id: b, steps: [{station: E, start: 50, end: 100}, {station: C, start: 105, end: 145}]}]}""";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** The limit counts from the start of the JVM, and a proof ends the run. */
    private CommandRun heats(String problem) throws IOException {
        return run("heats", write("problem.yaml", problem), "--seconds", 3600, "--threads", 2);
    }

    private JsonNode provenAnswer(String problem) throws IOException, BadInputException {
        CommandRun heats = heats(problem);
        assertThat(heats.err()).contains("proven optimal");
        assertThat(run("check", folder.resolve("problem.yaml"), write("answer.json", heats.out()))
                        .out()
                        .lines())
                .endsWith("valid");
        return Json.parse(heats.out().getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void firstHeatWaitsAndIsLateSoThatTheSecondIsReady() throws IOException, BadInputException {
        JsonNode answer = provenAnswer(TWO_HEATS);

        assertThat(answer.get("cost")).hasToString("{\"total\":30,\"wait\":15,\"early\":5,\"late\":10,\"makespan\":0}");
        assertThat(answer.get("lowerBound").asDouble()).isEqualTo(30);
        assertThat(HeatAnswerFile.read(answer).heats())
                .isEqualTo(HeatAnswerFile.read(write("known.yaml", ITS_ANSWER)).heats());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0     | {sequences: []}
            0     | {sequences: [{id: s, heats: [{id: a, dueMinute: 1, steps: [{E: 5}, {C: 5}]}]}]}
            13.75 | {setupMinutes: 15, costs: {makespan: 0.25}, sequences: [{id: s, heats: [{id: a, steps: [{C: 10}]}]}, {id: t, heats: [{id: b, steps: [{C: 30}]}]}]}
            90    | {costs: {wait: 1}, sequences: [{id: s, heats: [{id: a, steps: [{E: 100}, {C: 10}]}, {id: b, steps: [{E: 100}, {C: 10}]}]}]}
            0     | {costs: {early: 1, late: 1}, sequences: [{id: s, heats: [{id: a, dueMinute: 9000000, steps: [{E: 9}, {C: 10}]}]}]}
            20    | {costs: {makespan: 1}, sequences: [{id: s, heats: [{id: a, steps: [{C: 5}, {C: 5}]}, {id: b, steps: [{C: 5}, {C: 5}]}]}]}
            """)
    void costsWhatCanBeWorkedOutOnPaper(double cost, String problem) throws IOException, BadInputException {
        assertThat(provenAnswer(problem).at("/cost/total").asDouble()).isEqualTo(cost);
    }

    /** Booked from the last heat back, b takes the quick converter, which is the only one for a. */
    @Test
    void sequenceThatTheDispatcherCannotFeedStillGetsItsAnswer() throws IOException, BadInputException {
        assertThat(provenAnswer("""
                {maxWaitMinutes: 0, sequences: [{id: s, heats: [
                  {id: a, steps: [{E: 50}, {C: 10}]}, {id: b, steps: [{E: 50, F: 60}, {C: 10}]}]}]}""").at("/heats/1/steps/0/station").asText()).isEqualTo("F");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            maxWaitMinutes: 10 | maxWaitMinutes: 9 | sequences[0]: the heats of "s" cannot keep up with any caster within maxWaitMinutes, even in an empty shop. That is proven.
            {C: 40}]},         | {D: 40}]},        | sequences[0].heats: no caster can cast all the heats of "s"
            id: b              | id: a             | sequences[0].heats[1].id: "a" is already at sequences[0].heats[0]
            {E: 50}            | {E: 0}            | sequences[0].heats[0].steps[0].E: 0 must be at least 1
            {E: 50}            | {E: 2.5}          | sequences[0].heats[0].steps[0].E: 2.5 is not a whole number
            {E: 50}            | {}                | sequences[0].heats[0].steps[0]: needs at least one station
            {E: 50}            | {" ": 5}          | sequences[0].heats[0].steps[0]. : " " is empty
            {E: 50}            | {E: 9000000}      | sequences: have 18000130 minutes of steps, transfers and set-ups; the limit is 10000000
            steps              | step              | sequences[0].heats[0].steps: needs at least one step
            heats              | ladles            | sequences[0].heats: needs at least one heat
            wait: 1.5          | wait: -1          | costs.wait: -1 is negative
            sequences          | casts             | sequences: is missing
            sequences          | plant             | is a plant's problem, not a heat problem; use `tundish plan`
            """)
    void badInputGetsItsPlaceAndCause(String part, String changed, String fault) throws IOException {
        CommandRun heats = heats(TWO_HEATS.replace(part, changed));

        assertThat(heats.exit()).isEqualTo(2);
        assertThat(heats.err()).contains("problem.yaml: " + fault);
        assertThat(heats.out()).isEmpty();
    }

    @Test
    void misspeltFieldGetsAWarningAndPlanNamesTheRightCommand() throws IOException {
        assertThat(heats(TWO_HEATS.replace("late:", "tardy:")).err()).contains("ignoring unknown fields: costs.tardy");
        assertThat(run("plan", folder.resolve("problem.yaml")).err())
                .contains("is a heat problem; use `tundish heats`");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start: 50, end: 100  | start: 49, end: 99   | E has both heat a and heat b at minute 49
            start: 0, end: 50    | start: 0, end: 49    | heat a, step 1 at E: lasts 49 minutes, and needs 50
            start: 0, end: 50    | start: 0, end: 49    | heat a, step 2 at C: the ladle waits 11 minutes, and the limit is 10
            start: 50, end: 100  | start: 52, end: 102  | heat b, step 2 at C: starts 2 minutes before the ladle can arrive
            start: 105, end: 145 | start: 106, end: 146 | sequence s breaks at heat b, which must be cast on C from minute 105
            station: E           | station: F           | heat a, step 1 at F: that station cannot do it
            id: b                | id: c                | heat b is missing
            id: b                | id: c                | heat c is not in the problem
            {station: E, start: 0, end: 50}, | ''       | heat a has 1 steps, and needs 2
            total: 30            | total: 29            | the answer says it costs 29.00, but it costs 30.00
            {cost                | {lowerBound: 31, cost | the lower bound 31.00 is above the answer's cost
            """)
    void checkNamesEachFault(String part, String changed, String fault) throws IOException {
        CommandRun check =
                run("check", write("problem.yaml", TWO_HEATS), write("answer.yaml", ITS_ANSWER.replace(part, changed)));

        assertThat(check.exit()).isEqualTo(1);
        assertThat(check.out().lines()).contains(fault);
    }

    @Test
    void checkHoldsTheSetUpBetweenSequences() throws IOException {
        Path problem = write(
                "problem.yaml",
                "{setupMinutes: 5, sequences: [{id: s, heats: [{id: a, steps: [{C: 9}]}]}, {id: t, heats: [{id: b, steps: [{C: 1}]}]}]}");
        String answer =
                "{heats: [{id: a, steps: [{station: C, start: 0, end: 9}]}, {id: b, steps: [{station: C, start: %d, end: %d}]}]}";

        assertThat(run("check", problem, write("answer.yaml", answer.formatted(14, 15)))
                        .exit())
                .isZero();
        assertThat(run("check", problem, write("answer.yaml", answer.formatted(13, 14)))
                        .out())
                .contains("C has both sequence s with the set-up after it and sequence t");
    }

    @Test
    void reportShowsEveryStepAndKeepsNamesAsText() throws IOException {
        Path report = folder.resolve("report.html");
        Path problem = write(
                "problem.yaml", TWO_HEATS.replace("id: a", "id: '<script>%s'").replace("{E:", "{'<b>':"));

        assertThat(run("heats", problem, "--seconds", 3600, "--report", report).exit())
                .isZero();
        assertThat(report)
                .content()
                .contains(
                        "&lt;script&gt;%s of s: &lt;b&gt; 0&ndash;50",
                        "b of s: C 105&ndash;145", "30.00", "Proven optimal")
                .doesNotContain("<script", "<b>");
    }
}
