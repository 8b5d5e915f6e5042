package io.tundish.cli.files;

import io.tundish.cli.common.ExitCode;
import io.tundish.cli.common.MethodName;
import io.tundish.cli.common.OutOption;
import io.tundish.cli.common.ProblemArgument;
import io.tundish.files.BadInputException;
import io.tundish.files.Words;
import io.tundish.simulation.Comparison;
import io.tundish.simulation.Policy;
import io.tundish.simulation.PolicyRuns;
import io.tundish.simulation.Simulation;
import io.tundish.simulation.TradeOff;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code tundish simulate}: plays days of a plant's life through the replanner, beside other ways of planning. */
@Command(
        name = "simulate",
        sortOptions = false,
        description =
                "Play days of generated plant life through the replanner, beside planning once a day, from scratch and with hindsight.")
public final class SimulateCommand implements Callable<Integer> {

    private static final int MOST_DAYS = 3660;
    private static final int MOST_SEEDS = 100;
    private static final int MOST_WORK = 600;
    private static final int MOST_MISHAPS = 20;

    @Spec
    CommandSpec spec;

    @Mixin
    ProblemArgument problemFile;

    @Option(names = "--days", paramLabel = "N", description = "Plant days to play (default: ${DEFAULT-VALUE}).")
    int days = 7;

    @Option(
            names = "--mishaps",
            paramLabel = "FACTOR",
            description = "Multiplies the rates of all that goes wrong (default: ${DEFAULT-VALUE}).")
    double mishaps = 1;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seeds what happens and the solves (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description =
                    "Play so many seeds from there on, and give means with their standard errors (default: ${DEFAULT-VALUE}).")
    int seeds = 1;

    @Option(
            names = "--work",
            paramLabel = "N",
            description = "Seconds' worth of counted work in the solve after an event (default: ${DEFAULT-VALUE}).")
    double work = 0.1;

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "POLICY",
            converter = PolicyName.class,
            description =
                    "Some of: rolling, once-a-day, from-scratch, hindsight (default: all). One alone also shows its heap.")
    List<Policy> policies = List.of(Policy.values());

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description =
                    "Play rolling and once-a-day at several changeCosts instead, and write cost against near changes here, as SVG.")
    @Nullable
    Path plot;

    /** A policy as users write it. */
    static final class PolicyName implements CommandLine.ITypeConverter<Policy> {
        @Override
        public Policy convert(String name) {
            return MethodName.among(List.of(Policy.values()), name);
        }
    }

    @Override
    public Integer call() throws BadInputException, IOException {
        if (days < 1 || days > MOST_DAYS) {
            throw new ParameterException(spec.commandLine(), "--days must be from 1 to " + MOST_DAYS);
        } else if (!(mishaps >= 0.01 && mishaps <= MOST_MISHAPS)) {
            throw new ParameterException(spec.commandLine(), "--mishaps must be from 0.01 to " + MOST_MISHAPS);
        } else if (!(work >= 0.001 && work <= MOST_WORK)) {
            throw new ParameterException(spec.commandLine(), "--work must be from 0.001 to " + MOST_WORK);
        } else if (seeds < 1 || seeds > MOST_SEEDS) {
            throw new ParameterException(spec.commandLine(), "--seeds must be from 1 to " + MOST_SEEDS);
        } else if (plot != null && spec.commandLine().getParseResult().hasMatchedOption("--only")) {
            throw new ParameterException(spec.commandLine(), "--plot plays its own policies; leave out --only");
        }
        if (plot != null) {
            OutOption.checkWritable("--plot", plot);
            OutOption.checkIsNot("--plot", plot, problemFile.file);
        }
        PrintWriter err = spec.commandLine().getErr();
        List<Policy> chosen = policies.stream().distinct().toList();
        List<Simulation.Setup> setups = new Simulation.Setup(
                        problemFile.read(err),
                        days,
                        mishaps,
                        seed,
                        Duration.ofMillis(Math.round(1000 * work)),
                        chosen.size() == 1 && seeds == 1)
                .withSeeds(seeds);
        PolicyRuns.Listener progress =
                (policy, its, day) -> err.println(name(policy, its) + ": day " + day + " of " + days);
        if (plot == null) {
            List<PolicyRuns> played = chosen.parallelStream()
                    .map(policy -> PolicyRuns.play(setups, policy, progress))
                    .toList();
            return report(Comparison.table(played), played);
        }
        TradeOff tradeOff = TradeOff.play(setups, progress);
        int code = report(tradeOff.table(), tradeOff.played());
        OutOption.write(plot, tradeOff.svg().getBytes(StandardCharsets.UTF_8));
        return code;
    }

    private String name(Policy policy, long its) {
        return Words.of(policy) + (seeds == 1 ? "" : ", seed " + its);
    }

    private int report(String table, List<PolicyRuns> played) {
        spec.commandLine().getOut().print(table);
        spec.commandLine().getOut().flush();
        for (PolicyRuns runs : played) {
            for (int run = 0; run < seeds; run++) {
                String name = name(runs.policy(), seed + run);
                runs.outcomes()
                        .get(run)
                        .faults()
                        .forEach(fault -> spec.commandLine().getErr().println(name + ": " + fault));
            }
        }
        return played.stream()
                        .flatMap(runs -> runs.outcomes().stream())
                        .allMatch(outcome ->
                                outcome.faults().isEmpty() && outcome.balance().holds())
                ? ExitCode.OK
                : ExitCode.FAILED;
    }
}
