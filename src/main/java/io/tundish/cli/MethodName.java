package io.tundish.cli;

import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.solver.SolveOptions;
import java.util.List;
import picocli.CommandLine;

/** A method as users write it: {@code paper-rule3}. */
final class MethodName implements CommandLine.ITypeConverter<SolveOptions.Method> {
    @Override
    public SolveOptions.Method convert(String name) {
        List<SolveOptions.Method> methods = List.of(SolveOptions.Method.values());
        return methods.stream()
                .filter(method -> Words.of(method).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new CommandLine.TypeConversionException(Json.quoted(name) + " is none of "
                        + methods.stream().map(Words::of).toList()));
    }
}
