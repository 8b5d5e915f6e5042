package io.tundish.web;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import io.tundish.model.CostPart;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;

/**
 * Adds to the OpenAPI document what its scanner does not see in a record: an answer holds every component, and those
 * marked {@link Nullable} may be null.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class RecordSchemas implements OASFilter {
    private final IndexView classes;

    public RecordSchemas(IndexView classes) {
        this.classes = classes;
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        Map<String, Schema> schemas = document.getComponents().getSchemas();
        nameAsInAPlanFile(Objects.requireNonNull(schemas.get("Cost")));
        for (ClassInfo type : classes.getKnownClasses()) {
            Schema schema = type.isRecord() ? schemas.get(schemaName(type)) : null;
            // Records in different packages may share a name.
            if (schema != null
                    && schema.getProperties() != null
                    && schema.getProperties().keySet().equals(componentNames(type))) {
                complete(schema, type);
            }
        }
    }

    /** As {@link io.tundish.board.Figures.ByLabel} writes it. */
    private static void nameAsInAPlanFile(Schema cost) {
        Map<String, Schema> parts = new LinkedHashMap<>();
        for (CostPart part : CostPart.values()) {
            parts.put(
                    part.label(),
                    OASFactory.createSchema().addType(Schema.SchemaType.NUMBER).format("double"));
        }
        cost.properties(parts).required(List.copyOf(parts.keySet()));
    }

    private static String schemaName(ClassInfo type) {
        AnnotationInstance stated =
                type.declaredAnnotation(org.eclipse.microprofile.openapi.annotations.media.Schema.class);
        AnnotationValue name = stated == null ? null : stated.value("name");
        return name == null ? type.simpleName() : name.asString();
    }

    private static Set<String> componentNames(ClassInfo type) {
        return type.fields().stream()
                .filter(field -> !Modifier.isStatic(field.flags()) && !field.hasAnnotation(JsonIgnore.class))
                .map(FieldInfo::name)
                .collect(Collectors.toSet());
    }

    private static void complete(Schema schema, ClassInfo type) {
        Set<String> nullable = type.fields().stream()
                .filter(field -> field.type().hasAnnotation(DotName.createSimple(Nullable.class)))
                .map(FieldInfo::name)
                .collect(Collectors.toSet());
        Map.copyOf(schema.getProperties()).forEach((name, property) -> {
            if (nullable.contains(name) && !allowsNull(property)) {
                schema.addProperty(name, orNull(property));
            }
        });
        schema.setRequired(List.copyOf(schema.getProperties().keySet()));
    }

    /** Quarkus may pass a document through a filter more than once. */
    private static boolean allowsNull(Schema property) {
        return (property.getType() != null && property.getType().contains(Schema.SchemaType.NULL))
                || (property.getAnyOf() != null && property.getAnyOf().stream().anyMatch(RecordSchemas::allowsNull));
    }

    private static Schema orNull(Schema property) {
        if (property.getRef() != null) {
            return OASFactory.createSchema()
                    .anyOf(List.of(
                            OASFactory.createSchema().ref(property.getRef()),
                            OASFactory.createSchema().addType(Schema.SchemaType.NULL)))
                    .description(property.getDescription());
        }
        return property.addType(Schema.SchemaType.NULL);
    }
}
