package io.tundish.service;

import static io.tundish.service.Installation.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.embedded.Ports;
import io.tundish.testing.Manifests;
import io.tundish.testing.Tools;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The image, built with no daemon, and run by runc with the user, the environment, the probes and the limits of the chart's pod. */
@ExtendWith(Installations.class)
@Tag("slow")
@Order(2)
class ImageIT {
    private static final long MEMORY = 1L << 30;

    private final String name = "tundish-test-" + ProcessHandle.current().pid();
    private final int httpPort = Ports.free();
    private final int managementPort = Ports.free();

    @Test
    void theImagePlansABookOfAPlantsSizeWithinOneGibibyte(Installation tundish) throws Exception {
        Tools.require(Tools.isRoot(), "the right to run containers, as root has");
        Stream.of("buildah", "mmdebstrap", "runc").forEach(Tools::required);
        Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "image-");
        // The images stay out of the machine's own store. The build gets a copy, since PodIT builds in target/image.
        Map<String, String> store = Map.of(
                "CONTAINERS_STORAGE_CONF",
                Files.writeString(
                                folder.resolve("storage.conf"),
                                "[storage]\ndriver = \"vfs\"\ngraphroot = \"%1$s/store\"\nrunroot = \"%1$s/run\"\n"
                                        .formatted(folder))
                        .toString());
        Tools.script(
                Path.of("").toAbsolutePath(),
                Map.of("COPY", folder.toString()),
                "cp -R .dockerignore .mvn Dockerfile LICENSE README.md docs examples mvnw packaging pom.xml schemas src \"$COPY\"");
        try {
            Tools.script(folder, store, "packaging/image.sh tundish");
            JsonNode image = Contract.json(Tools.script(folder, store, "buildah inspect --type image tundish")
                            .getBytes(UTF_8))
                    .at("/OCIv1/config");
            String root = Tools.script(folder, store, "buildah mount $(buildah from --pull-never tundish)")
                    .strip();
            Manifests chart = Manifests.read(Manifests.render("least", values(tundish)));
            Tools.script(folder, Map.of(), "runc spec");
            configure(folder.resolve("config.json"), root, image, chart, tundish);
            run(folder, chart, tundish);
        } finally {
            Tools.script(folder, Map.of(), "runc delete --force " + name + "; rm -rf store run target");
        }
    }

    private Map<String, Object> values(Installation tundish) {
        URI database = URI.create(tundish.databaseUrl());
        return Map.of(
                "kafka.bootstrapServers",
                tundish.kafkaServers,
                "kafka.topicPrefix",
                tundish.name + ".",
                "database.host",
                database.getHost(),
                "database.port",
                database.getPort(),
                "database.name",
                tundish.name,
                "access.oidc",
                "null",
                "access.open",
                true,
                "resources.limits.memory",
                "1Gi",
                "ports.http",
                httpPort,
                "ports.management",
                managementPort);
    }

    /** What a kubelet would make of the pod, but on this machine's network, and listening on loopback. */
    private void configure(Path file, String root, JsonNode image, Manifests chart, Installation tundish)
            throws IOException {
        JsonNode security = chart.container().get("securityContext");
        ObjectNode spec = (ObjectNode) Contract.json(Files.readAllBytes(file));
        spec.remove("hostname");
        spec.putObject("root").put("path", root).set("readonly", security.get("readOnlyRootFilesystem"));
        ObjectNode process = spec.putObject("process")
                .put("cwd", image.get("WorkingDir").asText())
                .put(
                        "noNewPrivileges",
                        !security.get("allowPrivilegeEscalation").asBoolean());
        process.putObject("capabilities");
        process.putObject("user")
                .put("uid", chart.pod().at("/securityContext/runAsUser").asInt())
                .put("gid", chart.pod().at("/securityContext/runAsGroup").asInt());
        process.putArray("args").addAll((ArrayNode) image.get("Entrypoint")).addAll((ArrayNode)
                chart.container().get("args"));
        Map<String, String> variables = new HashMap<>(chart.environment(Map.of(
                "tundish-database/username",
                tundish.postgres.user(),
                "tundish-database/password",
                tundish.postgres.password())));
        variables.put("QUARKUS_HTTP_HOST", Ports.LOOPBACK);
        ArrayNode environment = process.putArray("env").addAll((ArrayNode) image.get("Env"));
        variables.forEach((variable, value) -> environment.add(variable + "=" + value));
        spec.withArrayProperty("mounts")
                .add(Contract.json(
                        "{'destination':'/tmp','type':'tmpfs','source':'tmp','options':['mode=1777','size=%s']}"
                                .formatted(chart.pod()
                                        .at("/volumes/0/emptyDir/sizeLimit")
                                        .asText()
                                        .replace("Mi", "m"))));
        ObjectNode linux = spec.withObjectProperty("linux").put("cgroupsPath", name);
        linux.set("namespaces", Contract.json("[{'type':'pid'},{'type':'ipc'},{'type':'mount'}]"));
        linux.set(
                "resources",
                Contract.json("{'memory':{'limit':%d},'cpu':{'period':100000,'quota':%d}}"
                        .formatted(
                                MEMORY,
                                100_000
                                        * chart.container()
                                                .at("/resources/limits/cpu")
                                                .asInt())));
        Files.writeString(file, spec.toString());
    }

    private void run(Path bundle, Manifests chart, Installation tundish) {
        TundishProcess pod = TundishProcess.launch(
                "container",
                Map.of(),
                List.of(Tools.required("runc").toString(), "run", "--bundle", bundle.toString(), name));
        pod.awaitReady();
        tundish.useServiceAt("http://" + Ports.LOOPBACK + ":" + httpPort);
        List<String> probes = Stream.of("startupProbe", "livenessProbe", "readinessProbe")
                .map(probe -> chart.container()
                        .at("/" + probe + "/httpGet/path")
                        .asText()
                        .replace("/q/health/", ""))
                .toList();
        Callable<Boolean> probesPass = () -> probes.stream()
                .allMatch(probe -> Installation.probe("http://" + Ports.LOOPBACK + ":" + managementPort, probe) == 200);
        await().until(probesPass);
        assertThat(inside("id -u; touch /opt/x /var/tmp/x 2>&1 | grep -c Read-only; grep CapEff /proc/1/status"))
                .isEqualTo("10001\n2\nCapEff:\t0000000000000000\n");
        assertThat(Long.parseLong(
                        inside("cd /sys/fs/cgroup; cat memory.max 2>/dev/null || cat memory/memory.limit_in_bytes")
                                .strip()))
                .isEqualTo(MEMORY);

        String book = bundle.resolve("book.json").toString();
        assertThat(TundishProcess.start("generate", "--orders", "3300", "--out", book)
                        .exitCode())
                .isZero();
        assertThat(TundishProcess.start(
                                Map.of(
                                        "KAFKA_BOOTSTRAP_SERVERS",
                                        tundish.kafkaServers,
                                        "TUNDISH_TOPICS_PREFIX",
                                        tundish.name + "."),
                                "send",
                                book,
                                "--shift-to-now")
                        .exitCode())
                .isZero();
        await().until(() -> tundish.number("select count(*) from plan where summary like '%improvement%'") > 0);
        TestPlant small = new TestPlant(tundish, "works");
        small.open();
        // Only OR-Tools can prove it.
        await().until(() -> small.get("plan").get("status").asText().equals("optimal"));
        await().until(probesPass);
        System.out.println("The container's peak memory, in bytes: "
                + inside("cd /sys/fs/cgroup; cat memory.peak 2>/dev/null || cat memory/memory.max_usage_in_bytes"));

        assertThat(pod.stop()).isZero();
        assertThat(pod.err()).doesNotContain("\"ERROR\"", "could not be loaded");
    }

    private String inside(String script) {
        return Tools.run(Tools.required("runc").toString(), "exec", name, "sh", "-c", script);
    }
}
