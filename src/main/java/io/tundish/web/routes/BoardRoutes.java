package io.tundish.web.routes;

import io.tundish.board.Board;
import io.tundish.board.OrderQuery;
import io.tundish.board.PlanDifference;
import io.tundish.files.BadInputException;
import io.tundish.files.Words;
import io.tundish.store.intake.FactStore;
import io.tundish.stream.topics.TopicSettings;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.Caller;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Rights;
import io.tundish.web.access.Role;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** What the board shows. */
@Path("/api")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Board")
@APIResponse(
        responseCode = "default",
        description = ProblemDetails.CAUSES,
        content =
                @Content(
                        mediaType = ProblemDetails.MEDIA_TYPE,
                        schema = @Schema(implementation = ProblemDetails.class)))
class BoardRoutes {
    private static final String VERSION = "An earlier version; the current one if left out";

    /** The caller, the service's time, and how far each of the caller's plants has come. */
    record Session(
            String name,
            Instant now,
            String topicPrefix,

            @Schema(description = "Whether the caller may also see records that belong to no plant")
            boolean viewsEveryPlant,

            @Schema(description = "Whether the caller is a signed-in browser, which /signout signs out")
            boolean canSignOut,

            @Schema(description = "Whether the caller is a planner of any plant, and so may load one")
            boolean plansSomePlant,

            List<SessionPlant> plants) {}

    /** A plant of the caller's. */
    record SessionPlant(
            String id,
            @Schema(enumeration = {"viewer", "planner"}) String role,
            @Schema(description = "0 before the first plan") long planVersion,

            @Schema(description = "Rises whenever its facts change")
            long revision) {}

    private final Caller caller;
    private final FactStore facts;
    private final PlanViewCache views;
    private final Clock clock;
    private final String topicPrefix;

    BoardRoutes(Caller caller, FactStore facts, PlanViewCache views, Clock clock, TopicSettings topics) {
        this.caller = caller;
        this.facts = facts;
        this.views = views;
        this.clock = clock;
        this.topicPrefix = topics.prefix();
    }

    @GET
    @Path("session")
    @RequiresRole(Role.VIEWER)
    @Operation(operationId = "session", summary = "The caller's plants and roles; cheap enough to ask each second")
    @APIResponse(responseCode = "200", description = "The session")
    public Session session() {
        Rights rights = caller.rights();
        return new Session(
                rights.name(),
                clock.instant(),
                topicPrefix,
                rights.allowEverywhere(Role.VIEWER),
                caller.hasSession(),
                rights.allowSomewhere(Role.PLANNER),
                facts.plants().stream()
                        .filter(plant -> rights.allow(Role.VIEWER, plant.id()))
                        .map(plant -> new SessionPlant(
                                plant.id(),
                                Words.of(rights.allow(Role.PLANNER, plant.id()) ? Role.PLANNER : Role.VIEWER),
                                plant.planVersion(),
                                plant.revision()))
                        .toList());
    }

    @GET
    @Path("plants/{plant}/board")
    @RequiresRole(Role.VIEWER)
    @Operation(operationId = "board", summary = "A plan's chart, figures, materials and groups")
    @APIResponse(responseCode = "200", description = "The board")
    public Board board(
            @PathParam("plant") String plant,
            @Parameter(description = VERSION) @QueryParam("planVersion") @Nullable String planVersion) {
        return views.of(plant, planVersion).board();
    }

    @GET
    @Path("plants/{plant}/orders")
    @RequiresRole(Role.VIEWER)
    @Operation(operationId = "orders", summary = "A plan's orders, searched, filtered and sorted")
    @APIResponse(responseCode = "200", description = "A page of them")
    public OrderQuery.OrderPage orders(
            @PathParam("plant") String plant,
            @Parameter(description = VERSION) @QueryParam("planVersion") @Nullable String planVersion,
            @Parameter(description = "The id of a plan that was only tried, in place of a version")
                    @QueryParam("trial")
                    @Nullable
                    String trial,
            @Parameter(description = "Only the order with this id") @QueryParam("id") @Nullable String id,
            @Parameter(description = "Words that the id, grade, width or group must hold")
                    @QueryParam("search")
                    @Nullable
                    String search,
            @Parameter(description = "Any of on-time, late, unmet and later, with commas")
                    @QueryParam("status")
                    @Nullable
                    String status,
            @Parameter(description = "Only orders that get steel from this sequence") @QueryParam("sequence") @Nullable
                    String sequence,
            @Parameter(description = "A field, with - before it for falling order")
                    @QueryParam("sort")
                    @DefaultValue("due")
                    String sort,
            @QueryParam("offset") @Nullable String offset,
            @Parameter(description = Page.LIMIT) @QueryParam("limit") @Nullable String limit)
            throws BadInputException {
        return new OrderQuery(
                        Objects.requireNonNullElse(id, ""),
                        Objects.requireNonNullElse(search, ""),
                        Objects.requireNonNullElse(status, ""),
                        Objects.requireNonNullElse(sequence, ""),
                        sort,
                        Page.whole("offset", offset).orElse(0),
                        Page.of(null, limit).limit())
                .in(trial == null ? views.of(plant, planVersion) : views.ofTrial(plant, trial));
    }

    @GET
    @Path("plants/{plant}/difference")
    @RequiresRole(Role.VIEWER)
    @Operation(operationId = "difference", summary = "How two versions differ")
    @APIResponse(responseCode = "200", description = "The difference")
    public PlanDifference difference(
            @PathParam("plant") String plant,
            @Parameter(description = "The first version", required = true) @QueryParam("from") @Nullable String from,
            @Parameter(description = "The second; the current one if left out") @QueryParam("to") @Nullable String to) {
        if (Page.whole("from", from).isEmpty()) {
            throw new BadRequestException("from: is missing");
        }
        return PlanDifference.between(views.of(plant, from), views.of(plant, to));
    }
}
