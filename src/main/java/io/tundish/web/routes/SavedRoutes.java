package io.tundish.web.routes;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.facts.JsonText;
import io.tundish.files.BadInputException;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.Mapping;
import io.tundish.sheets.grid.Wording;
import io.tundish.store.intake.SavedItems;
import io.tundish.stream.intake.FactListReader;
import io.tundish.web.ProblemDetails;
import io.tundish.web.access.Caller;
import io.tundish.web.access.RequiresRole;
import io.tundish.web.access.Role;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The scenarios and the mappings of columns that planners have named. */
@Path("/api")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Saved")
@APIResponse(
        responseCode = "default",
        description = ProblemDetails.CAUSES,
        content =
                @Content(
                        mediaType = ProblemDetails.MEDIA_TYPE,
                        schema = @Schema(implementation = ProblemDetails.class)))
class SavedRoutes {
    private static final int LARGEST_BYTES = 100_000;

    /** Facts to be tried together. */
    record Scenario(
            String name,
            String author,
            Instant savedAt,
            @Schema(ref = "Suppositions") @JsonRawValue String supposed) {}

    /** How a kind of export is read. */
    record SavedMapping(String name, String author, Instant savedAt, Mapping mapping) {}

    private final PlantLookup plants;
    private final SavedItems saved;
    private final Caller caller;

    SavedRoutes(PlantLookup plants, SavedItems saved, Caller caller) {
        this.plants = plants;
        this.saved = saved;
        this.caller = caller;
    }

    @GET
    @Path("plants/{plant}/scenarios")
    @RequiresRole(Role.VIEWER)
    @Operation(operationId = "scenarios", summary = "The scenarios that are kept, by name")
    @APIResponse(responseCode = "200", description = "The scenarios")
    public List<Scenario> scenarios(@PathParam("plant") String plant) {
        plants.known(plant);
        return saved.all(plant, SavedItems.Kind.SCENARIO).stream()
                .map(item -> new Scenario(item.name(), item.author(), item.savedAt(), item.body()))
                .toList();
    }

    @POST
    @Path("plants/{plant}/scenarios")
    @RequiresRole(Role.PLANNER)
    @Operation(operationId = "saveScenario", summary = "Keeps a scenario, in place of any of that name")
    @RequestBody(content = @Content(schema = @Schema(ref = "Suppositions")))
    @APIResponse(responseCode = "204", description = "It is kept")
    public void saveScenario(
            @PathParam("plant") String plant, @QueryParam("name") @DefaultValue("") String name, byte[] body)
            throws BadInputException {
        JsonNode supposed = Json.parseEvent(body);
        ObjectNode lists = Json.object();
        Faults faults = new Faults();
        Fields.read(
                Json.object().set("supposed", supposed),
                "",
                faults,
                in -> in.list("supposed", one -> {
                    var unused = one.id("text");
                    return lists.withArrayProperty(one.id("list")).add(one.value("fact"));
                }));
        faults.throwIfAny();
        FactListReader.read(plant, lists, Instant.now());
        save(plant, SavedItems.Kind.SCENARIO, name, supposed);
    }

    @DELETE
    @Path("plants/{plant}/scenarios")
    @RequiresRole(Role.PLANNER)
    @Operation(operationId = "deleteScenario", summary = "Deletes a scenario")
    @APIResponse(responseCode = "204", description = "It is gone")
    public void deleteScenario(@PathParam("plant") String plant, @QueryParam("name") @DefaultValue("") String name)
            throws BadInputException {
        delete(plant, SavedItems.Kind.SCENARIO, name);
    }

    @GET
    @Path("plants/{plant}/mappings")
    @RequiresRole(Role.VIEWER)
    @Operation(operationId = "mappings", summary = "The mappings that are kept, by name")
    @APIResponse(responseCode = "200", description = "The mappings")
    public List<SavedMapping> mappings(@PathParam("plant") String plant) throws BadInputException {
        plants.known(plant);
        List<SavedMapping> all = new ArrayList<>();
        for (SavedItems.Item item : saved.all(plant, SavedItems.Kind.MAPPING)) {
            all.add(new SavedMapping(
                    item.name(), item.author(), item.savedAt(), Mapping.read(JsonText.stored(item.body()))));
        }
        return all;
    }

    @POST
    @Path("plants/{plant}/mappings")
    @RequiresRole(Role.PLANNER)
    @Operation(operationId = "saveMapping", summary = "Keeps a mapping, in place of any of that name")
    @RequestBody(content = @Content(schema = @Schema(implementation = Mapping.class)))
    @APIResponse(responseCode = "204", description = "It is kept")
    public void saveMapping(
            @PathParam("plant") String plant, @QueryParam("name") @DefaultValue("") String name, byte[] body)
            throws BadInputException {
        Mapping mapping = Mapping.read(Json.parseEvent(body));
        Hints.of(mapping, Wording.FORM);
        save(plant, SavedItems.Kind.MAPPING, name, mapping.json());
    }

    @DELETE
    @Path("plants/{plant}/mappings")
    @RequiresRole(Role.PLANNER)
    @Operation(operationId = "deleteMapping", summary = "Deletes a mapping")
    @APIResponse(responseCode = "204", description = "It is gone")
    public void deleteMapping(@PathParam("plant") String plant, @QueryParam("name") @DefaultValue("") String name)
            throws BadInputException {
        delete(plant, SavedItems.Kind.MAPPING, name);
    }

    private void save(String plant, SavedItems.Kind kind, String name, JsonNode body) throws BadInputException {
        plants.known(plant);
        String text = JsonText.text(body);
        if (text.length() > LARGEST_BYTES
                || !saved.save(plant, kind, checked(name), text, caller.rights().name())) {
            throw new BadInputException(Words.format(
                    "A plant keeps at most %d of these, each of at most %,d characters",
                    SavedItems.MOST_OF_A_KIND, LARGEST_BYTES));
        }
    }

    private void delete(String plant, SavedItems.Kind kind, String name) throws BadInputException {
        plants.known(plant);
        if (!saved.delete(plant, kind, checked(name), caller.rights().name())) {
            throw new NotFoundException("There is no " + Words.of(kind) + " " + Json.quoted(name));
        }
    }

    private static String checked(String name) throws BadInputException {
        Faults faults = new Faults();
        String id = Fields.read(Json.object().put("name", name), "", faults, in -> in.id("name"));
        faults.throwIfAny();
        return id;
    }
}
