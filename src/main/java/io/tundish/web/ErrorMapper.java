package io.tundish.web;

import io.tundish.files.BadInputException;
import io.tundish.store.StoreUnavailableException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.util.Objects;
import org.jboss.logging.Logger;

/** Answers every failure of a route with problem details. */
@Provider
public class ErrorMapper implements ExceptionMapper<Exception> {
    public static final String NO_DATABASE = "The database does not answer; try again shortly";

    private static final Logger LOG = Logger.getLogger(ErrorMapper.class);
    private static final int FAULTS_SHOWN = 200;

    @Override
    public Response toResponse(Exception failure) {
        if (failure instanceof WebApplicationException refusal) {
            return details(
                    Response.fromResponse(refusal.getResponse()),
                    refusal.getResponse().getStatusInfo(),
                    Objects.requireNonNullElse(refusal.getMessage(), ""));
        }
        if (failure instanceof BadInputException bad) {
            return details(
                    Response.status(Response.Status.BAD_REQUEST),
                    Response.Status.BAD_REQUEST,
                    String.join("\n", bad.faults().stream().limit(FAULTS_SHOWN).toList()));
        }
        if (failure instanceof StoreUnavailableException) {
            Response.Status status = Response.Status.SERVICE_UNAVAILABLE;
            return details(Response.status(status), status, NO_DATABASE);
        }
        LOG.error("A request failed", failure);
        Response.Status status = Response.Status.INTERNAL_SERVER_ERROR;
        return details(Response.status(status), status, "The service's log has the cause");
    }

    private static Response details(Response.ResponseBuilder response, Response.StatusType status, String detail) {
        return response.type(ProblemDetails.MEDIA_TYPE)
                .entity(ProblemDetails.of(status, detail))
                .build();
    }
}
