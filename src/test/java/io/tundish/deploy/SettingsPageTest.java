package io.tundish.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsPageTest {
    private static final Path SOURCES = Path.of("src/main/java");
    private static final Pattern READ_BY_NAME = Pattern.compile("(?:name = |get\\()\"(tundish\\.[a-z.-]+)\"");

    @Test
    void thePageListsEverySettingWithItsDefault() throws IOException, ClassNotFoundException {
        List<String> rows = new ArrayList<>();
        try (Stream<Path> files = Files.walk(SOURCES)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String source = Files.readString(file);
                READ_BY_NAME.matcher(source).results().forEach(found -> rows.add("| `" + found.group(1) + "` |"));
                if (source.contains("@ConfigMapping")) {
                    rows.addAll(rowsOf(classIn(file)));
                }
            }
        }

        assertThat(rows).hasSizeGreaterThan(20);
        assertThat(Path.of("docs/settings.md")).content().contains(rows);
    }

    private static Class<?> classIn(Path file) throws ClassNotFoundException {
        return Class.forName(
                SOURCES.relativize(file).toString().replace(".java", "").replace(File.separatorChar, '.'));
    }

    private static List<String> rowsOf(Class<?> mapping) {
        List<String> rows = new ArrayList<>();
        for (Method method : mapping.getDeclaredMethods()) {
            WithDefault usual = method.getAnnotation(WithDefault.class);
            rows.add("| `" + mapping.getAnnotation(ConfigMapping.class).prefix() + "."
                    + method.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT) + "` | "
                    + (usual == null ? "" : "`" + usual.value() + "`"));
        }
        return rows;
    }
}
