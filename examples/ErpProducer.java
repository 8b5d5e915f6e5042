package examples;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** An ERP's side: it states orders, changes one and cancels one. Arguments: BROKER TOPIC PLANT GRADE DUE-DATE. */
public final class ErpProducer {
    /** Always the whole order, with the whole quantity ordered. The version is the ERP's own change counter. */
    record Order(String id, long version, String grade, int widthMm, BigDecimal tonnes, String due) {}

    record Cancellation(String id, long version, boolean deleted) {}

    private ErpProducer() {}

    public static void main(String[] args) throws Exception {
        if (args.length != 5) {
            System.err.println("Arguments: BROKER TOPIC PLANT GRADE DUE-DATE");
            System.exit(2);
        }
        String plant = args[2];
        String grade = args[3];
        String due = args[4];
        Order first = new Order("4711-10", 1, grade, 1250, new BigDecimal("300"), due);
        List<Record> events = List.of(
                first,
                new Order("4711-20", 1, grade, 1250, new BigDecimal("120.5"), due),
                new Order("4711-10", 2, grade, 1250, new BigDecimal("450"), due),
                new Cancellation("4711-20", 2, true),
                // A late retry does no harm: its version is older.
                first);

        ObjectMapper json = new ObjectMapper();
        Map<String, Object> settings = Map.of("bootstrap.servers", args[0], "acks", "all");
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            for (Record event : events) {
                // The key is the plant, not the order. Mark a change as sent only once the broker has answered.
                var receipt = producer.send(new ProducerRecord<>(args[1], plant, json.writeValueAsString(event)))
                        .get();
                System.out.println(receipt + " " + event);
            }
        }
    }
}
