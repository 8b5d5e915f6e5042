package io.tundish.web.routes;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.Mapping;
import io.tundish.sheets.grid.Wording;
import io.tundish.sheets.read.TableFile;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** What a request says of the file in its body. Those from {@code map} on are the flags of {@code tundish plan}. */
record TableParameters(
        @Parameter(description = "The file's name, for messages and the audit trail")
        @QueryParam("name")
        @DefaultValue("the file")
        String name,

        @QueryParam("map") List<String> map,
        @QueryParam("decimal") @Nullable String decimal,
        @QueryParam("dates") @Nullable String dates,
        @QueryParam("periods") @Nullable String periods,
        @QueryParam("closed") List<String> closed,
        @QueryParam("encoding") @Nullable String encoding,
        @QueryParam("sheet") List<String> sheet) {

    static final String BODY = "CSV, .xlsx, .xls, .ods or HTML, of up to 32 MiB";

    TableFile file(byte[] body) {
        return new TableFile(Json.printable(name), body);
    }

    Hints hints(Wording wording) throws BadInputException {
        return Hints.of(new Mapping(map, decimal, dates, encoding, sheet, periods, closed), wording);
    }
}
