package io.tundish.cli.files;

import io.tundish.cli.common.ExitCode;
import io.tundish.cli.common.MethodName;
import io.tundish.cli.common.ProblemArgument;
import io.tundish.files.BadInputException;
import io.tundish.files.Words;
import io.tundish.simulation.Comparison;
import io.tundish.simulation.Outcome;
import io.tundish.simulation.Policy;
import io.tundish.simulation.Simulation;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code tundish simulate}: plays days of a plant's life through the replanner, beside two simpler ways of planning. */
@Command(
        name = "simulate",
        sortOptions = false,
        description =
                "Play days of generated plant life through the replanner, beside planning once a day and planning from scratch.")
public final class SimulateCommand implements Callable<Integer> {

    private static final int MOST_DAYS = 3660;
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
            names = "--work",
            paramLabel = "N",
            description = "Seconds' worth of counted work in the solve after an event (default: ${DEFAULT-VALUE}).")
    double work = 0.1;

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "POLICY",
            converter = PolicyName.class,
            description = "Some of: rolling, once-a-day, from-scratch (default: all). One alone also shows its heap.")
    List<Policy> policies = List.of(Policy.values());

    /** A policy as users write it. */
    static final class PolicyName implements CommandLine.ITypeConverter<Policy> {
        @Override
        public Policy convert(String name) {
            return MethodName.among(List.of(Policy.values()), name);
        }
    }

    @Override
    public Integer call() throws BadInputException {
        if (days < 1 || days > MOST_DAYS) {
            throw new ParameterException(spec.commandLine(), "--days must be from 1 to " + MOST_DAYS);
        } else if (!(mishaps >= 0.01 && mishaps <= MOST_MISHAPS)) {
            throw new ParameterException(spec.commandLine(), "--mishaps must be from 0.01 to " + MOST_MISHAPS);
        } else if (!(work >= 0.001 && work <= MOST_WORK)) {
            throw new ParameterException(spec.commandLine(), "--work must be from 0.001 to " + MOST_WORK);
        }
        PrintWriter err = spec.commandLine().getErr();
        List<Policy> played = policies.stream().distinct().toList();
        Simulation.Setup setup = new Simulation.Setup(
                problemFile.read(err),
                days,
                mishaps,
                seed,
                Duration.ofMillis(Math.round(1000 * work)),
                played.size() == 1);
        List<Outcome> outcomes = played.parallelStream()
                .map(policy -> Simulation.run(
                        setup, policy, day -> err.println(Words.of(policy) + ": day " + day + " of " + days)))
                .toList();
        spec.commandLine().getOut().print(Comparison.table(played, outcomes));
        spec.commandLine().getOut().flush();
        for (int i = 0; i < played.size(); i++) {
            String policy = Words.of(played.get(i));
            outcomes.get(i).faults().forEach(fault -> err.println(policy + ": " + fault));
        }
        return outcomes.stream()
                        .allMatch(outcome ->
                                outcome.faults().isEmpty() && outcome.balance().holds())
                ? ExitCode.OK
                : ExitCode.FAILED;
    }
}
