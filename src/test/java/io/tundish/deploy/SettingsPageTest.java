package io.tundish.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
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
    private static final Pattern READ_BY_NAME = Pattern.compile("(?:name = |get\\()\"(tundish\\.[a-z.-]+)\"");

    @Test
    void thePageListsEverySettingWithItsDefault() throws IOException {
        List<String> rows = new ArrayList<>();
        for (var type : new ClassFileImporter().importPackages("io.tundish")) {
            if (type.isAnnotatedWith(ConfigMapping.class)) {
                for (Method method : type.reflect().getDeclaredMethods()) {
                    WithDefault usual = method.getAnnotation(WithDefault.class);
                    rows.add("| `"
                            + type.getAnnotationOfType(ConfigMapping.class).prefix() + "."
                            + method.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT) + "` | "
                            + (usual == null ? "" : "`" + usual.value() + "`"));
                }
            }
        }
        try (Stream<Path> sources = Files.walk(Path.of("src/main/java"))) {
            for (Path source : sources.filter(Files::isRegularFile).toList()) {
                READ_BY_NAME
                        .matcher(Files.readString(source))
                        .results()
                        .forEach(found -> rows.add("| `" + found.group(1) + "` |"));
            }
        }

        assertThat(rows).hasSizeGreaterThan(20);
        assertThat(Path.of("docs/settings.md")).content().contains(rows);
    }
}
