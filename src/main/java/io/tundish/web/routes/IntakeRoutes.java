package io.tundish.web.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.facts.RawRecord;
import io.tundish.files.Json;
import io.tundish.replan.snapshot.Warning;
import io.tundish.store.intake.Rejections;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Role;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** What has gone wrong with events: rejected records, waiting facts and warnings. */
@Path("/api")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Intake")
@APIResponse(
        responseCode = "default",
        description = ProblemDetails.CAUSES,
        content =
                @Content(
                        mediaType = ProblemDetails.MEDIA_TYPE,
                        schema = @Schema(implementation = ProblemDetails.class)))
class IntakeRoutes {
    /** A rejected record. */
    record RejectedRecord(
            long id,
            Instant rejectedAt,
            String topic,
            int partition,
            long offset,
            String reason,

            @Schema(description = "Its first 4096 bytes, read as UTF-8") @Nullable
            String key,

            @Schema(description = "Its first 4096 bytes, read as UTF-8") @Nullable
            String value,

            @Schema(description = "The size of the whole value")
            int bytes) {}

    private final Rejections rejections;
    private final PlantLookup plants;

    IntakeRoutes(Rejections rejections, PlantLookup plants) {
        this.rejections = rejections;
        this.plants = plants;
    }

    @GET
    @Path("rejected")
    @RequiresRole(value = Role.VIEWER, everywhere = true)
    @Operation(operationId = "allRejected", summary = "The rejected records whatever their key, the newest first")
    @APIResponse(responseCode = "200", description = "The records")
    public List<RejectedRecord> all(
            @Parameter(description = "With true, only the records whose key is missing or is no plant's")
                    @QueryParam("noPlant")
                    boolean noPlant,
            @Parameter(description = Page.BEFORE) @QueryParam("before") @Nullable String before,
            @Parameter(description = Page.LIMIT) @QueryParam("limit") @Nullable String limit) {
        return list(null, noPlant, Page.of(before, limit));
    }

    @GET
    @Path("plants/{plant}/rejected")
    @RequiresRole(Role.VIEWER)
    @Operation(operationId = "rejected", summary = "The rejected records with the plant's key, the newest first")
    @APIResponse(responseCode = "200", description = "The records")
    public List<RejectedRecord> rejected(
            @PathParam("plant") String plant,
            @Parameter(description = Page.BEFORE) @QueryParam("before") @Nullable String before,
            @Parameter(description = Page.LIMIT) @QueryParam("limit") @Nullable String limit) {
        return list(plant, false, Page.of(before, limit));
    }

    @GET
    @Path("plants/{plant}/waiting")
    @RequiresRole(Role.VIEWER)
    @Operation(operationId = "waiting", summary = "The facts that are stored but in no plan yet")
    @APIResponse(
            responseCode = "200",
            description = "As `waiting` in schemas/facts.schema.json",
            content = @Content(schema = @Schema(ref = "WaitingList")))
    public Response waiting(@PathParam("plant") String plant) {
        plants.known(plant);
        return Response.ok(Json.bytes(plants.snapshot(plant).waitingJson())).build();
    }

    @GET
    @Path("plants/{plant}/warnings")
    @RequiresRole(Role.VIEWER)
    @Operation(
            operationId = "warnings",
            summary = "The facts that have applied, but are probably not what their sender meant")
    @APIResponse(responseCode = "200", description = "The warnings")
    public List<Warning> warnings(@PathParam("plant") String plant) {
        plants.known(plant);
        return plants.snapshot(plant).warnings();
    }

    private List<RejectedRecord> list(@Nullable String plant, boolean noPlant, Page page) {
        return rejections.list(plant, noPlant, page.before(), page.limit()).stream()
                .map(entry -> {
                    RawRecord raw = entry.rejected().raw();
                    return new RejectedRecord(
                            entry.id(),
                            entry.at(),
                            raw.source().topic(),
                            raw.source().partition(),
                            raw.offset(),
                            entry.rejected().reason(),
                            text(raw.key()),
                            text(raw.value()),
                            entry.rejected().size());
                })
                .toList();
    }

    private static @Nullable String text(byte @Nullable [] bytes) {
        return bytes == null ? null : new String(bytes, UTF_8);
    }
}
