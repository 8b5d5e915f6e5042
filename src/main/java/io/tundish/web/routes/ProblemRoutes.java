package io.tundish.web.routes;

import io.tundish.facts.JsonText;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.model.Problem;
import io.tundish.sheets.ProblemImport;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.grid.Wording;
import io.tundish.sheets.read.TableFile;
import io.tundish.store.intake.AuditedWrites;
import io.tundish.store.intake.FactStore;
import io.tundish.store.intake.Uploads;
import io.tundish.stream.intake.FactListReader;
import io.tundish.stream.intake.IntakeNotifier;
import io.tundish.stream.intake.TimeShift;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.Caller;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Role;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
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

/** Starting a new plant from a workbook of a whole problem. */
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
class ProblemRoutes {
    /** What is to be changed of the workbook. */
    record LoadParameters(
            @Parameter(description = "The plant's id, in place of the workbook's") @QueryParam("id") @Nullable
            String id,

            @Parameter(description = "Whether to move every time and date, so that its moment is the present")
            @QueryParam("shiftToNow")
            boolean shiftToNow) {}

    /** A plant that is stored, and about to be planned. */
    record Loaded(String plant) {}

    private final FactStore facts;
    private final AdviceLimiter limiter;
    private final Uploads uploads;
    private final IntakeNotifier notifier;
    private final Caller caller;
    private final Clock clock;

    ProblemRoutes(
            FactStore facts,
            AdviceLimiter limiter,
            Uploads uploads,
            IntakeNotifier notifier,
            Caller caller,
            Clock clock) {
        this.facts = facts;
        this.limiter = limiter;
        this.uploads = uploads;
        this.notifier = notifier;
        this.caller = caller;
        this.clock = clock;
    }

    @POST
    @Path("problems/reading")
    @RequiresRole(Role.PLANNER)
    @Operation(operationId = "readProblem", summary = "How a workbook of a whole problem is read")
    @RequestBody(description = TableParameters.BODY, content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    @APIResponse(responseCode = "200", description = "The reading of its orders, also of a workbook with faults")
    public FileReading reading(@BeanParam LoadParameters load, @BeanParam TableParameters table, byte[] body)
            throws BadInputException, InterruptedException {
        TableFile file = table.file(body);
        List<Problem> read = new ArrayList<>();
        FileReading reading = limiter.ask(effort -> FileReading.of(
                TableLayout.ORDERS, file, table.hints(Wording.FORM), files -> read.add(problem(files, file, load))));
        return read.stream()
                .filter(problem ->
                        Duration.between(problem.now(), clock.instant()).abs().toHours() >= 24)
                .map(
                        problem -> reading.withWarning(
                                "The workbook is of " + problem.days().dateOf(1)
                                        + ". Its dates stay as they are unless you move them, so its orders may all be overdue or far off"))
                .findFirst()
                .orElse(reading);
    }

    @POST
    @Path("problems")
    @RequiresRole(Role.PLANNER)
    @ResponseStatus(202)
    @Operation(operationId = "loadProblem", summary = "Stores a workbook's facts as a new plant, all or none")
    @RequestBody(description = TableParameters.BODY, content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    @APIResponse(
            responseCode = "202",
            description = "They are stored",
            content = @Content(schema = @Schema(implementation = Loaded.class)))
    public Loaded load(@BeanParam LoadParameters load, @BeanParam TableParameters table, byte[] body)
            throws BadInputException, InterruptedException {
        Problem problem = limiter.ask(
                effort -> problem(new ProblemImport(table.hints(Wording.FLAGS), note -> {}), table.file(body), load));
        String plant = problem.plant().id();
        String detail = JsonText.text(Json.object()
                .put("file", table.name())
                .put("added", problem.orders().size()));
        Optional<String> refusal = uploads.store(
                        plant,
                        FactListReader.read(problem, clock.instant()),
                        new AuditedWrites.Action(caller.rights().name(), "load", detail),
                        false)
                .refusal();
        if (refusal.isPresent()) {
            throw new BadInputException(refusal.get());
        }
        notifier.sendSoon();
        return new Loaded(plant);
    }

    private Problem problem(ProblemImport files, TableFile file, LoadParameters load) throws BadInputException {
        Problem problem = files.workbook(file, clock.instant(), load.id());
        String plant = problem.plant().id();
        if (!caller.rights().allow(Role.PLANNER, plant)) {
            throw caller.refused(
                    "This needs the role planner for the plant " + Json.quoted(plant) + "; give the plant another id");
        }
        if (facts.plant(plant).filter(known -> known.planVersion() > 0).isPresent()) {
            throw new BadInputException("There is a plant " + Json.quoted(plant)
                    + " already. Give this one another id, or upload its tables there");
        }
        return load.shiftToNow() ? TimeShift.to(clock.instant(), problem) : problem;
    }
}
