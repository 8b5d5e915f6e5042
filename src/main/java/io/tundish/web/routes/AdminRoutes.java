package io.tundish.web.routes;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.tundish.store.intake.AuditedWrites;
import io.tundish.stream.intake.IntakeNotifier;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.Caller;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Role;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Publishing a plan again, and the audit trail. */
@Path("/api")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Upkeep")
@APIResponse(
        responseCode = "default",
        description = ProblemDetails.CAUSES,
        content =
                @Content(
                        mediaType = ProblemDetails.MEDIA_TYPE,
                        schema = @Schema(implementation = ProblemDetails.class)))
class AdminRoutes {
    /** A write that the planner has yet to answer. */
    record Accepted(
            @Schema(description = "A version above this one will answer it")
            long planVersion) {}

    /** A write over HTTP. */
    record AuditEntry(
            long id,
            Instant at,
            String actor,
            String action,
            @Schema(type = SchemaType.OBJECT) @JsonRawValue String detail) {}

    private final PlantLookup plants;
    private final AuditedWrites writes;
    private final IntakeNotifier notifier;
    private final Caller caller;

    AdminRoutes(PlantLookup plants, AuditedWrites writes, IntakeNotifier notifier, Caller caller) {
        this.plants = plants;
        this.writes = writes;
        this.notifier = notifier;
        this.caller = caller;
    }

    @POST
    @Path("plants/{plant}/republish")
    @RequiresRole(Role.PLANNER)
    @ResponseStatus(202)
    @Operation(operationId = "republish", summary = "Has every caster and order stated again, under a new version")
    @APIResponse(
            responseCode = "202",
            description = "The request is stored",
            content = @Content(schema = @Schema(implementation = Accepted.class)))
    public Accepted republish(@PathParam("plant") String plant) {
        long current = plants.currentVersion(plant);
        writes.republish(plant, caller.rights().name());
        notifier.sendSoon();
        return new Accepted(current);
    }

    @GET
    @Path("plants/{plant}/audit")
    @RequiresRole(Role.VIEWER)
    @Operation(operationId = "audit", summary = "Who changed what over HTTP, the newest first")
    @APIResponse(responseCode = "200", description = "The entries")
    public List<AuditEntry> audit(
            @PathParam("plant") String plant,
            @Parameter(description = Page.BEFORE) @QueryParam("before") @Nullable String before,
            @Parameter(description = Page.LIMIT) @QueryParam("limit") @Nullable String limit) {
        Page page = Page.of(before, limit);
        plants.known(plant);
        return writes.trail(plant, page.before(), page.limit()).stream()
                .map(entry -> new AuditEntry(
                        entry.id(),
                        entry.at(),
                        entry.deed().actor(),
                        entry.deed().action(),
                        entry.deed().detail()))
                .toList();
    }
}
