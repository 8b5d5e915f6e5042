package io.tundish.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.replan.HorizonSettings;
import io.tundish.replan.Snapshot;
import io.tundish.store.Bodies;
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
import java.util.OptionalLong;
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
    private static final long USUAL_VERSIONS = 50;
    private static final long MOST_VERSIONS = 1000;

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
    private final HorizonSettings horizon;
    private final Clock clock;

    PlantRoutes(FactStore facts, PlanStore plans, HorizonSettings horizon, Clock clock) {
        this.horizon = horizon;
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
        // Read first, so that the facts are no older than the books.
        PlanStore.Standing standing = plans.standing(plant);
        Snapshot snapshot = Snapshot.of(facts.all(plant), standing, clock.instant(), horizon.requireReports());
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

    @GET
    @Path("{plant}/versions")
    @Operation(operationId = "versions", summary = "The versions that are kept, the newest first")
    @APIResponse(
            responseCode = "200",
            description = "Each is the version's event with `createdAt`: schemas/events/plans.schema.json",
            content = @Content(schema = @Schema(type = SchemaType.ARRAY)))
    public Response versions(
            @PathParam("plant") String plant,
            @Parameter(description = "Only versions below this one", schema = @Schema(type = SchemaType.INTEGER))
                    @QueryParam("before")
                    @Nullable
                    String before,
            @Parameter(description = "From 1 to 1000; 50 if left out", schema = @Schema(type = SchemaType.INTEGER))
                    @QueryParam("limit")
                    @Nullable
                    String limit) {
        long below = whole("before", before).orElse(Long.MAX_VALUE);
        long most = whole("limit", limit).orElse(USUAL_VERSIONS);
        if (most < 1 || most > MOST_VERSIONS) {
            throw new BadRequestException("limit: " + most + " is not from 1 to " + MOST_VERSIONS);
        }
        known(plant);
        return Response.ok(Json.bytes(Json.array(plans.history(plant, below, (int) most), entry -> json(plant, entry))))
                .build();
    }

    private static ObjectNode json(String plant, PlanStore.Entry entry) {
        ObjectNode out = Json.object()
                .put("plant", plant)
                .put("planVersion", entry.version())
                .put("createdAt", entry.createdAt().toString())
                .put("cause", entry.cause());
        String summary = entry.summary();
        try {
            return summary == null ? out : out.setAll((ObjectNode) Bodies.tree(summary));
        } catch (BadInputException e) {
            throw new IllegalStateException("the stored plan version " + entry.version() + " cannot be read", e);
        }
    }

    private static OptionalLong whole(String name, @Nullable String text) {
        if (text != null && !text.matches("[0-9]{1,18}")) {
            throw new BadRequestException(name + ": " + Json.quoted(text) + " is not a whole number");
        }
        return text == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(text));
    }

    private static Response file(StoredPlan stored, String json) {
        return Response.ok(json.getBytes(UTF_8))
                .header(VERSION_HEADER, stored.version())
                .build();
    }

    private StoredPlan stored(String plant, @Nullable String planVersion) {
        OptionalLong asked = whole("planVersion", planVersion);
        long current = known(plant).planVersion();
        String name = "The plant " + Json.quoted(plant);
        if (current == 0) {
            throw new NotFoundException(name + " has no plan yet; its facts route shows what is waiting");
        }
        long version = asked.orElse(current);
        return plans.find(plant, version)
                .orElseThrow(() -> new NotFoundException(
                        name + (version < current ? " no longer keeps plan version " : " has no plan version ")
                                + version + "; the current one is " + current));
    }

    private PlantSummary known(String plant) {
        // No id holds a control character, and PostgreSQL would refuse to look for a NUL.
        Optional<PlantSummary> found =
                plant.chars().anyMatch(Character::isISOControl) ? Optional.empty() : facts.plant(plant);
        return found.orElseThrow(
                () -> new NotFoundException("No event has arrived for the plant " + Json.quoted(plant)));
    }
}
