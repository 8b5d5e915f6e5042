# Any base with glibc, which OR-Tools needs, and with Java 17 or later.
ARG BASE=eclipse-temurin:17-jre-noble

FROM --platform=$BUILDPLATFORM eclipse-temurin:17-jdk-noble AS build
ARG TARGETARCH
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 ./mvnw --batch-mode -Dquick -Dimage=$TARGETARCH package

# packaging/image.sh replaces this stage with a folder.
FROM scratch AS files
COPY --from=build /source/target/image/tundish /

FROM $BASE
COPY --from=files / /opt/tundish
# With more arenas, glibc keeps much of what the solvers have freed.
ENV TUNDISH_EMBEDDED=false MALLOC_ARENA_MAX=2
USER 10001:10001
WORKDIR /tmp
EXPOSE 8080
ENTRYPOINT ["/opt/tundish/bin/tundish"]
CMD ["serve"]
