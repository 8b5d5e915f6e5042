package io.tundish.bench;

import java.util.List;
import java.util.stream.IntStream;

/** A Markdown table. */
final class Table {
    private final StringBuilder text = new StringBuilder();

    Table(List<String> heads) {
        row(heads);
        row(IntStream.range(0, heads.size())
                .mapToObj(column -> column == 0 ? "---" : "---:")
                .toList());
    }

    void row(List<String> cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
