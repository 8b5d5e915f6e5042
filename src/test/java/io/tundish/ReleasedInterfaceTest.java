package io.tundish;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.QueryParam;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A program that was written against a release must keep working. The lists were taken from the releases' own classes. */
class ReleasedInterfaceTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    @Test
    void everyReleasedSignatureIsStillThere() throws IOException, ClassNotFoundException {
        List<String> released = Files.readAllLines(RELEASED.resolve("signatures.txt"));
        Set<String> current = new HashSet<>();
        for (String line : released) {
            if (!line.contains(" ")) {
                current.addAll(signatures(Class.forName(line)));
            }
        }

        assertThat(released)
                .isNotEmpty()
                .filteredOn(line -> !current.contains(line))
                .isEmpty();
    }

    @Test
    void everyReleasedRouteIsStillThereWithItsParameters() throws IOException, ClassNotFoundException {
        Set<String> current = new HashSet<>();
        Path sources = Path.of("src/main/java");
        try (Stream<Path> files = Files.walk(sources.resolve("io/tundish/web"))) {
            for (Path file :
                    files.filter(one -> one.toString().endsWith("Routes.java")).toList()) {
                current.addAll(routes(Class.forName(
                        sources.relativize(file).toString().replace(".java", "").replace('/', '.'))));
            }
        }

        assertThat(Files.readAllLines(RELEASED.resolve("routes.txt")))
                .isNotEmpty()
                .isSubsetOf(current);
    }

    /** The name of a public class, and then each of its public members. */
    static List<String> signatures(Class<?> type) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return List.of();
        }
        Stream<String> members = Stream.of(
                        Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                        Stream.of(type.getMethods())
                                .filter(method -> method.getDeclaringClass() == type && !method.isSynthetic())
                                .map(Method::toGenericString),
                        Stream.of(type.getFields()).map(java.lang.reflect.Field::toGenericString))
                .flatMap(lines -> lines)
                .filter(line -> !line.matches(".*\\.(equals\\(java.lang.Object|hashCode\\(|toString\\()\\)"))
                .map(line -> line.replace("java.lang.", "")
                        .replace("io.tundish.", "")
                        .replace(" final ", " "))
                .sorted();
        return Stream.concat(Stream.of(type.getName()), members).toList();
    }

    /** Each route as its verb and path, and again with each of its query parameters. */
    static List<String> routes(Class<?> type) {
        List<String> routes = new ArrayList<>();
        for (Method method : type.getDeclaredMethods()) {
            for (Annotation annotation : method.getAnnotations()) {
                HttpMethod verb = annotation.annotationType().getAnnotation(HttpMethod.class);
                if (verb != null) {
                    String route = verb.value() + " "
                            + ("/" + pathOf(type) + "/" + pathOf(method))
                                    .replaceAll("/+", "/")
                                    .replaceAll("/$", "");
                    routes.add(route);
                    Stream.of(method.getParameters())
                            .flatMap(ReleasedInterfaceTest::queryNames)
                            .forEach(name -> routes.add(route + "?" + name));
                }
            }
        }
        return routes;
    }

    private static Stream<String> queryNames(Parameter parameter) {
        Stream<AnnotatedElement> places = parameter.isAnnotationPresent(BeanParam.class)
                ? Stream.of(parameter.getType().getDeclaredFields())
                : Stream.of(parameter);
        return places.map(place -> place.getAnnotation(QueryParam.class))
                .filter(Objects::nonNull)
                .map(QueryParam::value);
    }

    private static String pathOf(AnnotatedElement element) {
        jakarta.ws.rs.Path path = element.getAnnotation(jakarta.ws.rs.Path.class);
        return path == null ? "" : path.value();
    }
}
