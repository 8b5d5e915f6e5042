package io.tundish.web;

/** An error as RFC 9457 describes it. */
record ProblemDetails(String type, String title, int status, String detail) {
    static final String MEDIA_TYPE = "application/problem+json";
}
