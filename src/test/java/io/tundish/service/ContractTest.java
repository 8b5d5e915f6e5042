package io.tundish.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.stream.topics.Topic;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractTest {
    @Test
    void theDocumentHasAnOperationForEveryPublicTopicInItsDirection() {
        assertThat(addresses("receive")).isEqualTo(names(Topic.PLANT, Topic.PRODUCTION));
        assertThat(addresses("send")).isEqualTo(names(Topic.SCHEDULE, Topic.REJECTED));
    }

    @Test
    void theDocumentsExamplesFitItsSchemas() {
        for (Topic topic : EnumSet.range(Topic.PLANT, Topic.PRODUCTION)) {
            assertThat(Contract.messages(topic).get(0).get("examples"))
                    .as(topic.name())
                    .isNotEmpty()
                    .allSatisfy(example -> assertThat(Contract.payloadFaults(topic, example.get("payload")))
                            .isEmpty());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            PLANT               | {'id':'works'}
            ORDERS              | {'id':'A'}
            ORDERS              | [{'id':'A','deleted':true},{'deleted':true}]
            ORDERS              | {'id':'A','deleted':true,'version':'1'}
            ORDERS              | {'id':'A','deleted':true,'asOf':'today'}
            CASTER_AVAILABILITY | {'caster':'C','from':'2026-03-02T06:00:00Z'}
            MATERIAL_SUPPLY     | {'material':'M','date':'2026-03-02','tonnes':1}
            MATERIAL_SUPPLY     | {'material':'M','tonnes':-1}
            MATERIAL_SUPPLY     | {'grade':'G','widthMm':900,'thicknessMm':0,'deleted':true}
            PRODUCTION          | {'id':'S','status':'done'}
            PRODUCTION          | {'id':'S','heat':1,'status':'finished'}
            PRODUCTION          | {'id':'S','heat':1,'station':'LF1','status':'pinned'}
            CASTER_AVAILABILITY | {'station':'LF1'}
            SCHEDULE            | {'plant':'works','caster':'C','sequences':[]}
            STATIONS            | {'plant':'works','planVersion':1,'station':'S','stage':'converter','steps':[{'sequence':'x'}]}
            ALLOCATIONS         | {'plant':'works','planVersion':1,'order':'A'}
            PLANS               | {'plant':'works','planVersion':1}
            """)
    void theSchemasRefuseABadPayload(Topic topic, String payload) {
        assertThat(Contract.payloadFaults(topic, Contract.json(payload))).isNotEmpty();
    }

    private static List<String> addresses(String action) {
        return Contract.ASYNC_API
                .path("operations")
                .valueStream()
                .filter(operation -> operation.path("action").asText().equals(action))
                .map(operation -> Contract.follow(operation.path("channel"))
                        .path("address")
                        .asText())
                .toList();
    }

    private static List<String> names(Topic first, Topic last) {
        return EnumSet.range(first, last).stream()
                .map(topic -> topic.named(Topic.DEFAULT_PREFIX))
                .toList();
    }
}
