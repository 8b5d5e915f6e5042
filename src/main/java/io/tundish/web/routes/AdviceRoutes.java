package io.tundish.web.routes;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.advice.Lateness;
import io.tundish.advice.Promise;
import io.tundish.advice.Trial;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.replan.Sandbox;
import io.tundish.stream.intake.FactListReader;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Role;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Questions that are answered on a copy of the plant. They change no plan, so a viewer may ask them. */
@Path("/api")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Advice")
@APIResponse(
        responseCode = "default",
        description = ProblemDetails.CAUSES + ", 429 while others are asking",
        content =
                @Content(
                        mediaType = ProblemDetails.MEDIA_TYPE,
                        schema = @Schema(implementation = ProblemDetails.class)))
class AdviceRoutes {
    private final PlantLookup plants;
    private final AdviceLimiter limiter;

    private final PlanViewCache views;

    AdviceRoutes(PlantLookup plants, AdviceLimiter limiter, PlanViewCache views) {
        this.views = views;
        this.plants = plants;
        this.limiter = limiter;
    }

    @GET
    @Path("plants/{plant}/why-late")
    @RequiresRole(Role.VIEWER)
    @Operation(operationId = "whyLate", summary = "Why an order is late, and what it would cost to have it on time")
    @APIResponse(responseCode = "200", description = "The answer")
    public Lateness whyLate(
            @PathParam("plant") String plant,
            @Parameter(description = "The order's id", required = true) @QueryParam("order") @Nullable String order)
            throws BadInputException, InterruptedException {
        if (order == null) {
            throw new BadRequestException("order: is missing");
        }
        Lateness answer = limiter.ask(effort -> Lateness.of(plants.sandbox(plant), order, effort))
                .orElseThrow(() -> new NotFoundException(
                        Json.quoted(order) + " is not an open order; it may be made, deleted or waiting"));
        views.keep(plant, answer.onTime());
        return answer;
    }

    @POST
    @Path("plants/{plant}/what-if")
    @RequiresRole(Role.VIEWER)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "whatIf", summary = "The plan after some facts, without storing or publishing them")
    @RequestBody(
            description = "Any of the lists orders, outages, casterStates, supplies and stock, each of event payloads",
            content = @Content(schema = @Schema(type = SchemaType.OBJECT), example = """
            {"outages": [{"id": "x", "caster": "CC1", "from": "2026-03-02T10:00:00Z", "to": "2026-03-02T18:00:00Z"}]}"""))
    @APIResponse(responseCode = "200", description = "The best plan found, against the current one")
    public Trial whatIf(@PathParam("plant") String plant, byte[] body) throws BadInputException, InterruptedException {
        JsonNode lists = Json.parseEvent(body);
        Trial answer = limiter.ask(effort -> {
            Sandbox copy = plants.sandbox(plant);
            return Trial.of(copy, FactListReader.read(plant, lists, copy.time()), effort);
        });
        views.keep(plant, answer);
        return answer;
    }

    @POST
    @Path("plants/{plant}/promise")
    @RequiresRole(Role.VIEWER)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "promise", summary = "The earliest date for an enquiry that makes no order later")
    @RequestBody(
            description =
                    "grade, widthMm and tonnes; perhaps group, minWidthMm, maxWidthMm, slabThicknessMm and exactGrade",
            content = @Content(schema = @Schema(type = SchemaType.OBJECT), example = """
            {"grade": "DC01", "widthMm": 1250, "tonnes": 600}"""))
    @APIResponse(responseCode = "200", description = "The date and the added cost. Nothing is reserved")
    public Promise promise(@PathParam("plant") String plant, byte[] body)
            throws BadInputException, InterruptedException {
        JsonNode enquiry = Json.parseEvent(body);
        Promise answer = limiter.ask(effort -> Promise.of(plants.sandbox(plant), enquiry, effort));
        views.keep(plant, answer.trial());
        return answer;
    }
}
