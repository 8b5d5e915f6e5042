package io.tundish.web;

import io.vertx.core.json.JsonObject;
import jakarta.ws.rs.core.Response;

/** An error as RFC 9457 describes it. */
public record ProblemDetails(String type, String title, int status, String detail) {
    public static final String CAUSES =
            "400 for a bad parameter, 401 without a sign-in, 403 without the role or the plant, 404 for an unknown plant or version, 503 without the database";
    public static final String MEDIA_TYPE = "application/problem+json";

    public static ProblemDetails of(Response.StatusType status, String detail) {
        return new ProblemDetails("about:blank", status.getReasonPhrase(), status.getStatusCode(), detail);
    }

    public String json() {
        return JsonObject.mapFrom(this).encode();
    }
}
