package io.tundish.web.routes;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.advice.Edit;
import io.tundish.advice.Trial;
import io.tundish.facts.JsonText;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.published.PlanVersion;
import io.tundish.replan.Sandbox;
import io.tundish.store.intake.AuditedWrites;
import io.tundish.store.intake.FactStore;
import io.tundish.stream.intake.IntakeNotifier;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.Caller;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Role;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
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
        description = ProblemDetails.CAUSES + ", 409 if what an edit touches has changed",
        content =
                @Content(
                        mediaType = ProblemDetails.MEDIA_TYPE,
                        schema = @Schema(implementation = ProblemDetails.class)))
class EditRoutes {
    private static final String EDIT = """
            planVersion, and an action with its fields: pin (sequence; perhaps caster, start, segments), unpin (sequence), \
            outage (outage, with no id), priority (order, priority), order (order, with no id), supply (supply, date), lift (kind, id), \
            or several (edits; perhaps title). A pin with no sequence makes a new one""";
    private static final String EXAMPLE = """
            {"planVersion": 14, "action": "pin", "sequence": "S12-3", "caster": "CC2", "start": "2026-03-02T10:00:00Z"}""";

    /** An override that is not lifted. */
    record StandingOverride(
            @Schema(enumeration = {"pin", "plannerOutage", "plannerOrder", "plannerSupply", "priority"})
            String kind,

            String id,
            Instant since,

            @Schema(ref = "OverrideFact") @JsonRawValue String fact) {}

    private final PlantLookup plants;
    private final FactStore facts;
    private final PlanViewCache views;
    private final AdviceLimiter limiter;
    private final AuditedWrites writes;
    private final IntakeNotifier notifier;
    private final Caller caller;

    EditRoutes(
            PlantLookup plants,
            FactStore facts,
            PlanViewCache views,
            AdviceLimiter limiter,
            AuditedWrites writes,
            IntakeNotifier notifier,
            Caller caller) {
        this.plants = plants;
        this.facts = facts;
        this.views = views;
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
        Trial answer = limiter.ask(effort -> {
            Sandbox copy = plants.sandbox(plant);
            return Trial.of(copy, read(plant, request, copy).facts(), null);
        });
        views.keep(plant, answer);
        return answer;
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
        Sandbox copy = plants.sandbox(plant);
        Edit edit = read(plant, request, copy);
        if (!writes.override(
                plant,
                edit.planVersion(),
                edit.facts(),
                new AuditedWrites.Action(caller.rights().name(), edit.action(), JsonText.text(request)))) {
            throw outdated(edit.planVersion(), "another edit has changed the same thing");
        }
        notifier.sendSoon();
        return new AdminRoutes.Accepted(copy.published().number());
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

    private Edit read(String plant, JsonNode request, Sandbox copy) throws BadInputException {
        long version = Edit.planVersionOf(request);
        PlanVersion seen;
        try {
            seen = plants.version(plant, version).plan();
        } catch (NotFoundException gone) {
            throw outdated(
                    version, "the plan is now version " + copy.published().number() + ", and that one is not kept");
        }
        Edit edit = Edit.read(request, copy, seen);
        if (!edit.outdated().isEmpty()) {
            throw outdated(version, String.join(", and ", edit.outdated()));
        }
        return edit;
    }

    private static ClientErrorException outdated(long version, String change) {
        return new ClientErrorException(
                "This edit was made on version " + version + ", but " + change, Response.Status.CONFLICT);
    }
}
