package io.tundish.cli.common;

import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.solver.SolveOptions;
import java.util.List;
import picocli.CommandLine;

/** A method as users write it: {@code paper-rule3}. */
public final class MethodName implements CommandLine.ITypeConverter<SolveOptions.Method> {
    @Override
    public SolveOptions.Method convert(String name) {
        return among(List.of(SolveOptions.Method.values()), name);
    }

    public static <T extends Enum<T>> T among(List<T> constants, String name) {
        return constants.stream()
                .filter(constant -> Words.of(constant).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new CommandLine.TypeConversionException(Json.quoted(name) + " is none of "
                        + constants.stream().map(Words::of).toList()));
    }
}
