package io.tundish.web.routes;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.advice.Edit;
import io.tundish.advice.Trial;
import io.tundish.facts.JsonText;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.replan.Sandbox;
import io.tundish.store.intake.AuditedWrites;
import io.tundish.store.intake.FactStore;
import io.tundish.store.plans.PlanStore;
import io.tundish.stream.intake.IntakeNotifier;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.Caller;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Role;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;

/** A planner's edits, and the overrides that they leave. */
@Path("/api")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Edits")
@APIResponse(
        responseCode = "default",
        description = ProblemDetails.CAUSES + ", 409 for an edit of a stale version",
        content =
                @Content(
                        mediaType = ProblemDetails.MEDIA_TYPE,
                        schema = @Schema(implementation = ProblemDetails.class)))
class EditRoutes {
    private static final String EDIT = """
            planVersion, and an action with its fields: pin (sequence; perhaps caster, start, segments), unpin (sequence), \
            outage (outage, with no id), priority (order, priority) or lift (kind, id)""";
    private static final String EXAMPLE = """
            {"planVersion": 14, "action": "pin", "sequence": "S12-3", "caster": "CC2", "start": "2026-03-02T10:00:00Z"}""";

    /** An override that is not lifted. */
    record StandingOverride(
            @Schema(enumeration = {"pin", "plannerOutage", "priority"})
            String kind,

            String id,
            Instant since,

            @Schema(ref = "OverrideFact") @JsonRawValue String fact) {}

    private final PlantLookup plants;
    private final FactStore facts;
    private final PlanStore plans;
    private final AdviceLimiter limiter;
    private final AuditedWrites writes;
    private final IntakeNotifier notifier;
    private final Caller caller;

    EditRoutes(
            PlantLookup plants,
            FactStore facts,
            PlanStore plans,
            AdviceLimiter limiter,
            AuditedWrites writes,
            IntakeNotifier notifier,
            Caller caller) {
        this.plants = plants;
        this.facts = facts;
        this.plans = plans;
        this.limiter = limiter;
        this.writes = writes;
        this.notifier = notifier;
        this.caller = caller;
    }

    @POST
    @Path("plants/{plant}/edits/preview")
    @RequiresRole(Role.PLANNER)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "previewEdit", summary = "What an edit would cost and break, without applying it")
    @RequestBody(description = EDIT, content = @Content(schema = @Schema(ref = "EditRequest"), example = EXAMPLE))
    @APIResponse(responseCode = "200", description = "The plan that would be published at once, before any improvement")
    public Trial preview(@PathParam("plant") String plant, byte[] body) throws BadInputException, InterruptedException {
        JsonNode request = Json.parseEvent(body);
        return limiter.ask(effort -> {
            Sandbox copy = current(plant, request);
            return Trial.of(copy, List.of(Edit.read(request, copy).fact()), null);
        });
    }

    @POST
    @Path("plants/{plant}/edits")
    @RequiresRole(Role.PLANNER)
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(202)
    @Operation(operationId = "edit", summary = "Stores an edit as an override")
    @RequestBody(description = EDIT, content = @Content(schema = @Schema(ref = "EditRequest"), example = EXAMPLE))
    @APIResponse(
            responseCode = "202",
            description = "It is stored",
            content = @Content(schema = @Schema(implementation = AdminRoutes.Accepted.class)))
    public AdminRoutes.Accepted edit(@PathParam("plant") String plant, byte[] body) throws BadInputException {
        JsonNode request = Json.parseEvent(body);
        Edit edit = Edit.read(request, current(plant, request));
        if (!writes.override(
                plant,
                edit.planVersion(),
                edit.fact(),
                new AuditedWrites.Action(caller.rights().name(), edit.action(), JsonText.text(request)))) {
            throw stale(plant, edit.planVersion());
        }
        notifier.sendSoon();
        return new AdminRoutes.Accepted(edit.planVersion());
    }

    @GET
    @Path("plants/{plant}/overrides")
    @RequiresRole(Role.VIEWER)
    @Operation(operationId = "overrides", summary = "The overrides that are not lifted, the oldest first")
    @APIResponse(responseCode = "200", description = "The overrides")
    public List<StandingOverride> overrides(@PathParam("plant") String plant) {
        plants.known(plant);
        return facts.overrides(plant).stream()
                .map(fact -> new StandingOverride(
                        fact.key().kind().label(),
                        fact.key().id(),
                        fact.receivedAt(),
                        Objects.requireNonNull(fact.body())))
                .toList();
    }

    private Sandbox current(String plant, JsonNode request) throws BadInputException {
        long version = Edit.planVersionOf(request);
        Sandbox copy = plants.sandbox(plant);
        if (copy.published().number() != version) {
            throw stale(plant, version);
        }
        return copy;
    }

    private ClientErrorException stale(String plant, long version) {
        PlanStore.Entry newest = plans.history(plant, Long.MAX_VALUE, 1).get(0);
        return new ClientErrorException(
                newest.version() == version
                        ? "Another edit of version " + version + " is being planned; look at its result first"
                        : "This edit was made on version " + version + ", but the plan is now version "
                                + newest.version() + " (" + newest.cause() + "); look at that first",
                Response.Status.CONFLICT);
    }
}
