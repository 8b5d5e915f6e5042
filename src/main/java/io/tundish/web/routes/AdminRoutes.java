package io.tundish.web.routes;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.WholeList;
import io.tundish.files.Json;
import io.tundish.published.PlanVersion;
import io.tundish.store.intake.AuditedWrites;
import io.tundish.store.intake.FactStore;
import io.tundish.store.intake.Uploads;
import io.tundish.stream.intake.IntakeNotifier;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.Caller;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Role;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Publishing a plan again, confirming a whole list, removing a plant, and the audit trail. */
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
            @Schema(type = SchemaType.OBJECT) @JsonRawValue String detail,

            @Schema(description = "Whether it is an upload that can still be undone")
            boolean undoable) {}

    private final PlantLookup plants;
    private final AuditedWrites writes;
    private final IntakeNotifier notifier;
    private final Caller caller;
    private final FactStore facts;
    private final Uploads uploads;
    private final Clock clock;

    AdminRoutes(
            PlantLookup plants,
            AuditedWrites writes,
            IntakeNotifier notifier,
            Caller caller,
            FactStore facts,
            Uploads uploads,
            Clock clock) {
        this.facts = facts;
        this.uploads = uploads;
        this.clock = clock;
        this.plants = plants;
        this.writes = writes;
        this.notifier = notifier;
        this.caller = caller;
    }

    @POST
    @Path("plants/{plant}/republish")
    @RequiresRole(Role.PLANNER)
    @ResponseStatus(202)
    @Operation(
            operationId = "republish",
            summary = "Has every caster, station and order stated again, under a new version")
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

    @POST
    @Path("plants/{plant}/whole-lists/{list}/confirm")
    @RequiresRole(Role.PLANNER)
    @ResponseStatus(202)
    @Operation(
            operationId = "confirmWholeList",
            summary = "Lets a whole book or yard apply although it deletes most of the tonnes")
    @APIResponse(responseCode = "202", description = "The deletions are stored")
    public Accepted confirm(
            @PathParam("plant") String plant, @Parameter(description = "book or yard") @PathParam("list") String list) {
        long current = plants.known(plant).planVersion();
        Fact.Key key = new Fact.Key(FactKind.WHOLE_LIST, list);
        Fact held = facts.all(plant).stream()
                .filter(fact -> fact.key().equals(key)
                        && fact.body() != null
                        && fact.notes().doubt() != null)
                .findFirst()
                .orElseThrow(() -> new NotFoundException(
                        "No whole " + Json.quoted(list) + " of this plant waits to be confirmed"));
        Fact forced = WholeList.stored(held).forced().fact(clock.instant().truncatedTo(ChronoUnit.MICROS));
        Optional<String> refusal = uploads.store(
                        plant,
                        List.of(forced),
                        new AuditedWrites.Action(
                                caller.rights().name(), "confirm-" + list, requireNonNull(forced.body())),
                        false)
                .refusal();
        if (refusal.isPresent()) {
            throw new ClientErrorException(refusal.get(), Response.Status.CONFLICT);
        }
        notifier.sendSoon();
        return new Accepted(current);
    }

    @DELETE
    @Path("plants/{plant}")
    @RequiresRole(Role.PLANNER)
    @Operation(operationId = "removePlant", summary = "Deletes a plant's facts, plans, ledger and audit trail")
    @APIResponse(responseCode = "204", description = "It is gone. An event with its key starts it afresh")
    public void remove(
            @PathParam("plant") String plant,
            @Parameter(description = "With true, also a plant whose plan has orders or sequences") @QueryParam("force")
                    boolean force) {
        if (plants.known(plant).planVersion() > 0 && !force) {
            PlanVersion current = PlanVersion.of(plants.stored(plant, null));
            if (!current.problem().orders().isEmpty()
                    || !current.plan().sequences().isEmpty()) {
                throw new ClientErrorException(
                        "Its plan still has orders or sequences, and their last events would stay on the topics. Delete the orders first, or add ?force=true",
                        Response.Status.CONFLICT);
            }
        }
        writes.remove(plant, caller.rights().name());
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
        List<Long> undoable = uploads.undoable(plant);
        return writes.trail(plant, page.before(), page.limit()).stream()
                .map(entry -> new AuditEntry(
                        entry.id(),
                        entry.at(),
                        entry.what().actor(),
                        entry.what().action(),
                        entry.what().detail(),
                        undoable.contains(entry.id())))
                .toList();
    }
}
