package io.tundish.service;

import io.debezium.data.Envelope;
import io.debezium.time.Date;
import io.tundish.model.Order;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.json.JsonConverter;

/** Orders as Debezium's change events, made by its own envelope and Connect's own converter. */
final class ChangeEvents {
    private static final Schema KEY = keyColumns().name("erp.lines.Key").build();
    private static final Schema ROW = keyColumns()
            .name("erp.lines.Value")
            .optional()
            .field("matnr", Schema.STRING_SCHEMA)
            .field("breite", Schema.INT32_SCHEMA)
            .field("kwmeng", Decimal.schema(3))
            .field("vrkme", Schema.STRING_SCHEMA)
            .field("edatu", Date.schema())
            .build();
    private static final Schema ORIGIN = SchemaBuilder.struct()
            .field("connector", Schema.STRING_SCHEMA)
            .field("table", Schema.STRING_SCHEMA)
            .build();
    private static final Envelope EVENT = Envelope.defineSchema()
            .withName("erp.lines.Envelope")
            .withRecord(ROW)
            .withSource(ORIGIN)
            .build();

    private ChangeEvents() {}

    private static SchemaBuilder keyColumns() {
        return SchemaBuilder.struct()
                .field("werks", Schema.STRING_SCHEMA)
                .field("vbeln", Schema.STRING_SCHEMA)
                .field("posnr", Schema.INT32_SCHEMA);
    }

    static List<ProducerRecord<byte[], byte[]>> snapshot(String topic, String plant, List<Order> orders) {
        Struct origin = new Struct(ORIGIN).put("connector", "postgresql").put("table", "lines");
        try (JsonConverter converter = new JsonConverter()) {
            converter.configure(Map.of(), false);
            return orders.stream()
                    .map(order -> new ProducerRecord<>(
                            topic,
                            converter.fromConnectData(topic, KEY, keyed(KEY, plant, order)),
                            converter.fromConnectData(
                                    topic, EVENT.schema(), EVENT.read(row(plant, order), origin, Instant.EPOCH))))
                    .toList();
        }
    }

    private static Struct row(String plant, Order order) {
        return keyed(ROW, plant, order)
                .put("matnr", order.pattern().grade())
                .put("breite", order.pattern().widthMm())
                .put("kwmeng", BigDecimal.valueOf(order.kg(), 3))
                .put("vrkme", "TO")
                .put("edatu", (int) order.due().toEpochDay());
    }

    private static Struct keyed(Schema schema, String plant, Order order) {
        return new Struct(schema).put("werks", plant).put("vbeln", order.id()).put("posnr", 10);
    }
}
