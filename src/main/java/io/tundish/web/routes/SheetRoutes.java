package io.tundish.web.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.advice.Trial;
import io.tundish.facts.JsonText;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.published.PlanVersion;
import io.tundish.published.StoredPlan;
import io.tundish.replan.Sandbox;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.read.TableFile;
import io.tundish.sheets.write.PlanTables;
import io.tundish.store.intake.AuditedWrites;
import io.tundish.store.intake.Uploads;
import io.tundish.stream.intake.IntakeNotifier;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.Caller;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Role;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Tables in and out: uploading a list, and downloading a plan. */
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
    private static final String BODY = "A CSV file or an .xlsx workbook, of up to 32 MiB";

    /** The parameters of an upload. Those from {@code map} on are the flags of {@code tundish plan}. */
    record UploadParameters(
            @Parameter(description = "orders, outages, supplies or stock") @QueryParam("list") @DefaultValue("orders")
            String list,

            @Parameter(description = "Whether to delete what the table does not name") @QueryParam("replace")
            boolean replace,

            @Parameter(description = "The file's name, for messages and the audit trail")
            @QueryParam("name")
            @DefaultValue("the file")
            String name,

            @QueryParam("map") List<String> map,
            @QueryParam("decimal") @Nullable String decimal,
            @QueryParam("dates") @Nullable String dates,
            @QueryParam("encoding") @Nullable String encoding,
            @QueryParam("sheet") @Nullable String sheet) {

        Upload read(Sandbox plant, byte[] body) throws BadInputException {
            return Upload.of(
                    plant,
                    list,
                    new TableFile(Json.printable(name), body),
                    Hints.of(map, decimal, dates, encoding, sheet),
                    replace);
        }
    }

    /** What an upload would change. */
    record UploadPreview(
            int added,
            int changed,
            int unchanged,
            int removed,

            @Schema(description = "What was left out or assumed")
            List<String> notes,

            Trial trial) {}

    private final PlantLookup plants;
    private final AdviceLimiter limiter;
    private final Uploads uploads;
    private final IntakeNotifier notifier;
    private final Caller caller;

    SheetRoutes(PlantLookup plants, AdviceLimiter limiter, Uploads uploads, IntakeNotifier notifier, Caller caller) {
        this.plants = plants;
        this.limiter = limiter;
        this.uploads = uploads;
        this.notifier = notifier;
        this.caller = caller;
    }

    @POST
    @Path("plants/{plant}/uploads/preview")
    @RequiresRole(Role.PLANNER)
    @Operation(operationId = "previewUpload", summary = "What a table would change, without storing it")
    @RequestBody(description = BODY, content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    @APIResponse(responseCode = "200", description = "The counts, and the best plan found after it")
    public UploadPreview preview(@PathParam("plant") String plant, @BeanParam UploadParameters parameters, byte[] body)
            throws BadInputException, InterruptedException {
        return limiter.ask(effort -> {
            Sandbox copy = plants.sandbox(plant);
            Upload upload = parameters.read(copy, body);
            return new UploadPreview(
                    upload.added(),
                    upload.changed(),
                    upload.unchanged(),
                    upload.removed(),
                    upload.notes(),
                    Trial.of(copy, upload.facts(), effort));
        });
    }

    @POST
    @Path("plants/{plant}/uploads")
    @RequiresRole(Role.PLANNER)
    @ResponseStatus(202)
    @Operation(operationId = "upload", summary = "Stores a table's rows as facts, all or none")
    @RequestBody(description = BODY, content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    @APIResponse(
            responseCode = "202",
            description = "They are stored. Later events replace them like any other",
            content = @Content(schema = @Schema(implementation = AdminRoutes.Accepted.class)))
    public AdminRoutes.Accepted upload(
            @PathParam("plant") String plant, @BeanParam UploadParameters parameters, byte[] body)
            throws BadInputException, InterruptedException {
        long version = plants.currentVersion(plant);
        Upload upload = limiter.ask(effort -> parameters.read(plants.sandbox(plant), body));
        ObjectNode detail = Json.object()
                .put("list", parameters.list())
                .put("file", parameters.name())
                .put("added", upload.added())
                .put("changed", upload.changed())
                .put("removed", upload.removed());
        Optional<String> refusal = uploads.store(
                plant,
                upload.facts(),
                new AuditedWrites.Action(caller.rights().name(), "upload", JsonText.text(detail)));
        if (refusal.isPresent()) {
            throw new BadInputException(refusal.get());
        }
        notifier.sendSoon();
        return new AdminRoutes.Accepted(version);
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
