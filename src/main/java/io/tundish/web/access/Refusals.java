package io.tundish.web.access;

import io.tundish.files.Json;
import io.tundish.web.ProblemDetails;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.logging.Logger;

/** Tells a caller why a request is refused, and the log in one line. A browser that asks for a page gets a page. */
final class Refusals {
    private static final Logger LOG = Logger.getLogger(Refusals.class);

    private static final String PAGE = """
            <!doctype html>
            <html lang="en"><meta charset="utf-8"><title>Tundish</title>
            <h1>%s</h1>
            <p>%s</p>
            <p><a href="/signin">Sign in</a> · <a href="/signout">Sign out</a></p>
            """;

    private Refusals() {}

    static void refuse(RoutingContext request, Response.StatusType status, String cause) {
        log(request.request(), status, cause);
        answer(request, status, cause);
    }

    /** The query is left out, since it may hold a sign-in's code. */
    static void log(HttpServerRequest request, Response.StatusType status, String cause) {
        LOG.infof(
                "Refused %s %s with %d: %s",
                request.method(),
                Json.quoted(String.valueOf(request.path())),
                status.getStatusCode(),
                Json.printable(cause));
    }

    static void answer(RoutingContext request, Response.StatusType status, String cause) {
        request.response().setStatusCode(status.getStatusCode());
        if (String.valueOf(request.request().getHeader("Accept")).contains(MediaType.TEXT_HTML)) {
            page(request, status.getReasonPhrase(), cause);
        } else {
            var unused = request.response()
                    .putHeader("Content-Type", ProblemDetails.MEDIA_TYPE)
                    .end(ProblemDetails.of(status, cause).json());
        }
    }

    static void page(RoutingContext request, String title, String text) {
        var unused = request.response()
                .putHeader("Content-Type", MediaType.TEXT_HTML + "; charset=utf-8")
                .end(PAGE.formatted(title, text.replace("&", "&amp;").replace("<", "&lt;")));
    }
}
