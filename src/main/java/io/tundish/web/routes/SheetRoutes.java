package io.tundish.web.routes;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.published.PlanVersion;
import io.tundish.published.StoredPlan;
import io.tundish.sheets.ProblemWorkbook;
import io.tundish.sheets.Samples;
import io.tundish.sheets.write.PlanTables;
import io.tundish.stream.intake.TimeShift;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Role;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Tables to download: a plan, and the sample. */
@Path("/api")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Spreadsheets")
@APIResponse(
        responseCode = "default",
        description = ProblemDetails.CAUSES,
        content =
                @Content(
                        mediaType = ProblemDetails.MEDIA_TYPE,
                        schema = @Schema(implementation = ProblemDetails.class)))
class SheetRoutes {
    private static final String XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private final PlantLookup plants;
    private final Clock clock;

    SheetRoutes(PlantLookup plants, Clock clock) {
        this.plants = plants;
        this.clock = clock;
    }

    @GET
    @Path("sample.xlsx")
    @RequiresRole(Role.VIEWER)
    @Produces(XLSX)
    @Operation(operationId = "sample", summary = "A made-up plant with a real-shaped book, as of now")
    @APIResponse(responseCode = "200", description = "A workbook of a whole problem")
    public Response sample() throws BadInputException {
        Instant now = clock.instant();
        return download(
                "sample.xlsx",
                ProblemWorkbook.write(TimeShift.to(
                        now, new Samples("real", LocalDate.ofInstant(now, ZoneOffset.UTC)).problem())));
    }

    @GET
    @Path("plants/{plant}/plan.xlsx")
    @RequiresRole(Role.VIEWER)
    @Produces(XLSX)
    @Operation(operationId = "planWorkbook", summary = "A plan as a workbook")
    @APIResponse(
            responseCode = "200",
            description = "Key figures, each caster's programme, allocations and late orders")
    public Response workbook(
            @PathParam("plant") String plant, @QueryParam("planVersion") @Nullable String planVersion) {
        StoredPlan stored = plants.stored(plant, planVersion);
        return download("plan-" + stored.version() + ".xlsx", tables(stored).workbook());
    }

    @GET
    @Path("plants/{plant}/plan.csv")
    @RequiresRole(Role.VIEWER)
    @Produces("text/csv; charset=UTF-8")
    @Operation(operationId = "planTable", summary = "One table of a plan")
    @APIResponse(responseCode = "200", description = "The table")
    public Response csv(
            @PathParam("plant") String plant,
            @QueryParam("planVersion") @Nullable String planVersion,
            @Parameter(description = "programme, allocations, late-orders, figures or heats")
                    @QueryParam("table")
                    @DefaultValue(PlanTables.PROGRAMME)
                    String table) {
        if (!table.equals(PlanTables.PROGRAMME) && !PlanTables.BESIDE_THE_PROGRAMME.contains(table)) {
            throw new BadRequestException("table: " + Json.quoted(table) + " is not programme, "
                    + String.join(", ", PlanTables.BESIDE_THE_PROGRAMME));
        }
        StoredPlan stored = plants.stored(plant, planVersion);
        return download(
                "plan-" + stored.version() + "-" + table + ".csv",
                tables(stored).csv(table));
    }

    private static PlanTables tables(StoredPlan stored) {
        return new PlanTables(
                PlanVersion.of(stored), stored.claims().path("gap").asDouble());
    }

    private static Response download(String name, byte[] bytes) {
        return Response.ok(bytes)
                .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
                .build();
    }
}
