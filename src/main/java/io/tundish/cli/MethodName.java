package io.tundish.cli;

import io.tundish.files.Json;
import io.tundish.solver.SolveOptions;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;

/** A method as users write it: {@code paper-rule3}. */
final class MethodName implements CommandLine.ITypeConverter<SolveOptions.Method> {
    static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public SolveOptions.Method convert(String name) {
        List<SolveOptions.Method> methods = List.of(SolveOptions.Method.values());
        return methods.stream()
                .filter(method -> of(method).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new CommandLine.TypeConversionException(Json.quoted(name) + " is none of "
                        + methods.stream().map(MethodName::of).toList()));
    }
}
