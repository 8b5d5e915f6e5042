package io.tundish.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import io.tundish.cli.common.ExitCode;
import io.tundish.cli.demo.DemoCommand;
import io.tundish.cli.files.BenchCommand;
import io.tundish.cli.files.CheckCommand;
import io.tundish.cli.files.GenerateCommand;
import io.tundish.cli.files.HeatsCommand;
import io.tundish.cli.files.InitCommand;
import io.tundish.cli.files.PlanCommand;
import io.tundish.cli.files.SimulateCommand;
import io.tundish.cli.server.RepublishCommand;
import io.tundish.cli.server.SendCommand;
import io.tundish.cli.server.ServeCommand;
import io.tundish.cli.server.SourceCommand;
import io.tundish.files.BadInputException;
import io.tundish.solver.TooLargeException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The way in: picks the command, and turns what goes wrong into a message and an exit code. */
@QuarkusMain
@Command(
        name = "tundish",
        description = "Keeps a steel plant's continuous casters scheduled.",
        synopsisSubcommandLabel = "COMMAND",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:success", "1:a plan that breaks a rule, or a failure at run time", "2:bad usage or input"},
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            InitCommand.class,
            PlanCommand.class,
            HeatsCommand.class,
            CheckCommand.class,
            SendCommand.class,
            SourceCommand.class,
            RepublishCommand.class,
            SimulateCommand.class,
            GenerateCommand.class,
            BenchCommand.class,
        })
public final class Tundish {
    private static final String MORE_HEAP = "Give it more with -Xmx in JAVA_OPTS, as in JAVA_OPTS=-Xmx4g.";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        CommandLine command = commandLine();
        try {
            System.exit(command.execute(args));
        } catch (OutOfMemoryError full) {
            command.getErr().println("tundish: out of memory (" + full.getMessage() + "). " + MORE_HEAP);
            System.exit(ExitCode.FAILED);
        }
    }

    static CommandLine commandLine() {
        return new CommandLine(new Tundish())
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Tundish::badUsage)
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, command.getErr()));
    }

    private static int badUsage(ParameterException usage, String[] args) {
        CommandLine command = usage.getCommandLine();
        if (args.length == 0) {
            command.usage(command.getErr());
        } else {
            command.getErr().println("tundish: " + usage.getMessage());
            command.getErr().println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.BAD_INPUT;
    }

    private static int failed(Exception failure, PrintWriter err) {
        if (failure instanceof BadInputException bad) {
            bad.faults().forEach(err::println);
            return ExitCode.BAD_INPUT;
        }
        if (failure instanceof IOException) {
            err.println("tundish: " + failure.getMessage());
        } else if (failure instanceof TooLargeException) {
            err.println("tundish: " + failure.getMessage() + ". " + MORE_HEAP);
        } else {
            failure.printStackTrace(err);
        }
        return ExitCode.FAILED;
    }
}
