package io.tundish.web.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.advice.Trial;
import io.tundish.facts.JsonText;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.model.Problem;
import io.tundish.replan.Sandbox;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.grid.Wording;
import io.tundish.sheets.read.TableFile;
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
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;

/** Uploading one of a plant's lists as a table, and undoing that. */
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
class UploadRoutes {
    /** Which list a table is. */
    record ListParameters(
            @Parameter(description = "orders, outages, supplies or stock") @QueryParam("list") @DefaultValue("orders")
            String list,

            @Parameter(description = "Whether to delete what the table does not name") @QueryParam("replace")
            boolean replace) {

        Upload read(Sandbox plant, TableParameters table, byte[] body) throws BadInputException {
            return Upload.of(plant, list, table.file(body), table.hints(Wording.FLAGS), replace);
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

    /** An upload that is stored. */
    record Uploaded(
            @Schema(description = "A version above this one will answer it")
            long planVersion,

            @Schema(description = "Its entry in the audit trail, by which it is undone")
            long entry) {}

    private final PlantLookup plants;
    private final PlanViewCache views;
    private final AdviceLimiter limiter;
    private final Uploads uploads;
    private final IntakeNotifier notifier;
    private final Caller caller;

    UploadRoutes(
            PlantLookup plants,
            PlanViewCache views,
            AdviceLimiter limiter,
            Uploads uploads,
            IntakeNotifier notifier,
            Caller caller) {
        this.plants = plants;
        this.views = views;
        this.limiter = limiter;
        this.uploads = uploads;
        this.notifier = notifier;
        this.caller = caller;
    }

    @POST
    @Path("plants/{plant}/uploads/reading")
    @RequiresRole(Role.PLANNER)
    @Operation(operationId = "readUpload", summary = "How a table's columns and first rows are read")
    @RequestBody(description = TableParameters.BODY, content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    @APIResponse(responseCode = "200", description = "The reading, also of a table with faults")
    public FileReading reading(
            @PathParam("plant") String plant,
            @BeanParam ListParameters which,
            @BeanParam TableParameters table,
            byte[] body)
            throws BadInputException, InterruptedException {
        TableLayout layout = TableLayout.ofList(which.list())
                .orElseThrow(() -> new BadRequestException("list: is not orders, outages, supplies or stock"));
        TableFile file = table.file(body);
        return limiter.ask(effort -> {
            Problem like = plants.sandbox(plant).problem();
            return FileReading.of(
                    layout, file, table.hints(Wording.FORM), files -> files.list(like, which.list(), file));
        });
    }

    @POST
    @Path("plants/{plant}/uploads/preview")
    @RequiresRole(Role.PLANNER)
    @Operation(operationId = "previewUpload", summary = "What a table would change, without storing it")
    @RequestBody(description = TableParameters.BODY, content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    @APIResponse(responseCode = "200", description = "The counts, and the best plan found after it")
    public UploadPreview preview(
            @PathParam("plant") String plant,
            @BeanParam ListParameters which,
            @BeanParam TableParameters table,
            byte[] body)
            throws BadInputException, InterruptedException {
        UploadPreview answer = limiter.ask(effort -> {
            Sandbox copy = plants.sandbox(plant);
            Upload upload = which.read(copy, table, body);
            return new UploadPreview(
                    upload.added(),
                    upload.changed(),
                    upload.unchanged(),
                    upload.removed(),
                    upload.notes(),
                    Trial.of(copy, upload.facts(), effort));
        });
        views.keep(plant, answer.trial());
        return answer;
    }

    @POST
    @Path("plants/{plant}/uploads")
    @RequiresRole(Role.PLANNER)
    @ResponseStatus(202)
    @Operation(operationId = "upload", summary = "Stores a table's rows as facts, all or none")
    @RequestBody(description = TableParameters.BODY, content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    @APIResponse(
            responseCode = "202",
            description = "They are stored. Later events replace them like any other",
            content = @Content(schema = @Schema(implementation = Uploaded.class)))
    public Uploaded upload(
            @PathParam("plant") String plant,
            @BeanParam ListParameters which,
            @BeanParam TableParameters table,
            byte[] body)
            throws BadInputException, InterruptedException {
        long version = plants.currentVersion(plant);
        Upload upload = limiter.ask(effort -> which.read(plants.sandbox(plant), table, body));
        ObjectNode detail = Json.object()
                .put("list", which.list())
                .put("file", table.name())
                .put("added", upload.added())
                .put("changed", upload.changed())
                .put("removed", upload.removed());
        Uploads.Stored stored = uploads.store(
                plant,
                upload.facts(),
                new AuditedWrites.Action(caller.rights().name(), "upload", JsonText.text(detail)),
                true);
        if (stored.refusal().isPresent()) {
            throw new BadInputException(stored.refusal().get());
        }
        notifier.sendSoon();
        return new Uploaded(version, stored.entry());
    }

    @POST
    @Path("plants/{plant}/uploads/{entry}/undo")
    @RequiresRole(Role.PLANNER)
    @Operation(
            operationId = "undoUpload",
            summary = "Puts back what an upload of the last day has changed, unless it has changed again")
    @APIResponse(responseCode = "200", description = "The counts")
    public Uploads.Undone undo(@PathParam("plant") String plant, @PathParam("entry") long entry) {
        plants.known(plant);
        Uploads.Undone undone = uploads.undo(plant, entry, caller.rights().name())
                .orElseThrow(() -> new NotFoundException(
                        "There is nothing to undo: the upload changed nothing, is over a day old, or has been undone"));
        notifier.sendSoon();
        return undone;
    }
}
