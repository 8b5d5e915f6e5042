package io.tundish.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.files.Json;
import io.tundish.replan.Snapshot;
import io.tundish.store.FactStore;
import io.tundish.store.PlanStore;
import io.tundish.store.PlantSummary;
import io.tundish.store.StoredPlan;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes under {@code /api/plants}. Any replica answers them, from the database. */
@Path("/api/plants")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Plants")
@APIResponse(
        responseCode = "default",
        description = "400 for a bad parameter, 404 for an unknown plant or version, 503 without the database",
        content =
                @Content(
                        mediaType = ProblemDetails.MEDIA_TYPE,
                        schema = @Schema(implementation = ProblemDetails.class)))
class PlantRoutes {
    private static final String VERSION = "An earlier version; the current one if left out";
    private static final String VERSION_HEADER = "Plan-Version";

    /** A plant in the list. */
    @Schema(name = "PlantEntry")
    record Entry(
            String id,

            @Schema(description = "Null before the first plan", nullable = true) @Nullable
            Long planVersion,

            @Schema(description = "How many fields of its events were ignored")
            long unknownFields) {}

    private final FactStore facts;
    private final PlanStore plans;
    private final Clock clock;

    PlantRoutes(FactStore facts, PlanStore plans, Clock clock) {
        this.facts = facts;
        this.plans = plans;
        this.clock = clock;
    }

    @GET
    @Operation(operationId = "plants", summary = "Every plant of which an event has arrived")
    @APIResponse(
            responseCode = "200",
            description = "The plants, by id",
            content = @Content(schema = @Schema(type = SchemaType.ARRAY, implementation = Entry.class)))
    public List<Entry> plants() {
        return facts.plants().stream()
                .map(plant -> new Entry(
                        plant.id(), plant.planVersion() == 0 ? null : plant.planVersion(), plant.unknownFields()))
                .toList();
    }

    @GET
    @Path("{plant}/facts")
    @Operation(operationId = "facts", summary = "The facts as they stand, and those that wait")
    @APIResponse(
            responseCode = "200",
            description = "A problem file with `waiting` and `unknownFields`: schemas/facts.schema.json",
            content = @Content(schema = @Schema(type = SchemaType.OBJECT)))
    public Response facts(@PathParam("plant") String plant) {
        PlantSummary known = known(plant);
        Snapshot snapshot = Snapshot.of(facts.all(plant), clock.instant());
        return Response.ok(Json.bytes(snapshot.json().put("unknownFields", known.unknownFields())))
                .build();
    }

    @GET
    @Path("{plant}/plan")
    @Operation(operationId = "plan", summary = "A plan")
    @APIResponse(
            responseCode = "200",
            description = "A plan file with `planVersion` and each sequence's `state`: schemas/plan.schema.json",
            content = @Content(schema = @Schema(type = SchemaType.OBJECT)))
    public Response plan(
            @PathParam("plant") String plant,
            @Parameter(description = VERSION, schema = @Schema(type = SchemaType.INTEGER))
                    @QueryParam("planVersion")
                    @Nullable
                    String planVersion) {
        StoredPlan stored = stored(plant, planVersion);
        return file(stored, stored.plan());
    }

    @GET
    @Path("{plant}/problem")
    @Operation(operationId = "problem", summary = "The problem that a plan answers")
    @APIResponse(
            responseCode = "200",
            description = "A problem file: schemas/problem.schema.json",
            content = @Content(schema = @Schema(type = SchemaType.OBJECT)))
    public Response problem(
            @PathParam("plant") String plant,
            @Parameter(description = VERSION, schema = @Schema(type = SchemaType.INTEGER))
                    @QueryParam("planVersion")
                    @Nullable
                    String planVersion) {
        StoredPlan stored = stored(plant, planVersion);
        return file(stored, stored.problem());
    }

    private static Response file(StoredPlan stored, String json) {
        return Response.ok(json.getBytes(UTF_8))
                .header(VERSION_HEADER, stored.version())
                .build();
    }

    private StoredPlan stored(String plant, @Nullable String planVersion) {
        if (planVersion != null && !planVersion.matches("[0-9]{1,18}")) {
            throw new BadRequestException("planVersion: " + Json.quoted(planVersion) + " is not a whole number");
        }
        long current = known(plant).planVersion();
        String name = "The plant " + Json.quoted(plant);
        if (current == 0) {
            throw new NotFoundException(name + " has no plan yet; its facts route shows what is waiting");
        }
        long version = planVersion == null ? current : Long.parseLong(planVersion);
        return plans.find(plant, version)
                .orElseThrow(() -> new NotFoundException(
                        name + " has no plan version " + version + "; the current one is " + current));
    }

    private PlantSummary known(String plant) {
        // No id holds a control character, and PostgreSQL would refuse to look for a NUL.
        Optional<PlantSummary> found =
                plant.chars().anyMatch(Character::isISOControl) ? Optional.empty() : facts.plant(plant);
        return found.orElseThrow(
                () -> new NotFoundException("No event has arrived for the plant " + Json.quoted(plant)));
    }
}
