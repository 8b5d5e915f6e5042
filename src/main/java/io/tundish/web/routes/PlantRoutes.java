package io.tundish.web.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.facts.JsonText;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.published.StoredPlan;
import io.tundish.replan.snapshot.Snapshot;
import io.tundish.store.intake.FactStore;
import io.tundish.store.intake.PlantSummary;
import io.tundish.store.plans.PlanStore;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.Caller;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Rights;
import io.tundish.web.access.Role;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes under {@code /api/plants}. Any replica answers them, from the database. */
@Path("/api")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Plants")
@APIResponse(
        responseCode = "default",
        description = ProblemDetails.CAUSES,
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

            @Schema(description = "Null before the first plan") @Nullable
            Long planVersion,

            @Schema(description = "How many fields of its events were ignored")
            long unknownFields) {}

    private final FactStore facts;
    private final PlanStore plans;

    private final Caller caller;
    private final PlantLookup plants;

    PlantRoutes(Caller caller, PlantLookup plants, FactStore facts, PlanStore plans) {
        this.caller = caller;
        this.plants = plants;
        this.facts = facts;
        this.plans = plans;
    }

    @GET
    @RequiresRole(Role.VIEWER)
    @Path("plants")
    @Operation(operationId = "plants", summary = "The caller's plants of which an event has arrived")
    @APIResponse(
            responseCode = "200",
            description = "The plants, by id",
            content = @Content(schema = @Schema(type = SchemaType.ARRAY, implementation = Entry.class)))
    public List<Entry> plants() {
        Rights rights = caller.rights();
        return facts.plants().stream()
                .filter(plant -> rights.allow(Role.VIEWER, plant.id()))
                .map(plant -> new Entry(
                        plant.id(), plant.planVersion() == 0 ? null : plant.planVersion(), plant.unknownFields()))
                .toList();
    }

    @GET
    @RequiresRole(Role.VIEWER)
    @Path("plants/{plant}/facts")
    @Operation(operationId = "facts", summary = "The facts as they stand, and those that wait")
    @APIResponse(
            responseCode = "200",
            description = "A problem file with `waiting` and `unknownFields`: schemas/facts.schema.json",
            content = @Content(schema = @Schema(type = SchemaType.OBJECT)))
    public Response facts(@PathParam("plant") String plant) {
        PlantSummary known = plants.known(plant);
        Snapshot snapshot = plants.snapshot(plant);
        return Response.ok(Json.bytes(snapshot.json().put("unknownFields", known.unknownFields())))
                .build();
    }

    @GET
    @RequiresRole(Role.VIEWER)
    @Path("plants/{plant}/plan")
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
        StoredPlan stored = plants.stored(plant, planVersion);
        return file(stored, stored.plan());
    }

    @GET
    @RequiresRole(Role.VIEWER)
    @Path("plants/{plant}/problem")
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
        StoredPlan stored = plants.stored(plant, planVersion);
        return file(stored, stored.problem());
    }

    @GET
    @RequiresRole(Role.VIEWER)
    @Path("plants/{plant}/versions")
    @Operation(operationId = "versions", summary = "The versions that are kept, the newest first")
    @APIResponse(
            responseCode = "200",
            description = "Each is the version's event with `createdAt`: schemas/events/plans.schema.json",
            content = @Content(schema = @Schema(ref = "VersionList")))
    public Response versions(
            @PathParam("plant") String plant,
            @Parameter(description = "Only versions below this one", schema = @Schema(type = SchemaType.INTEGER))
                    @QueryParam("before")
                    @Nullable
                    String before,
            @Parameter(description = Page.LIMIT, schema = @Schema(type = SchemaType.INTEGER))
                    @QueryParam("limit")
                    @Nullable
                    String limit) {
        Page page = Page.of(before, limit);
        plants.known(plant);
        return Response.ok(Json.bytes(
                        Json.array(plans.history(plant, page.before(), page.limit()), entry -> json(plant, entry))))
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
            return summary == null ? out : out.setAll((ObjectNode) JsonText.tree(summary));
        } catch (BadInputException e) {
            throw new IllegalStateException("the stored plan version " + entry.version() + " cannot be read", e);
        }
    }

    private static Response file(StoredPlan stored, String json) {
        return Response.ok(json.getBytes(UTF_8))
                .header(VERSION_HEADER, stored.version())
                .build();
    }
}
