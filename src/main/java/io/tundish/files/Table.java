package io.tundish.files;

import java.util.List;
import java.util.stream.IntStream;

/** A Markdown table. */
public final class Table {
    private final StringBuilder text = new StringBuilder();

    public Table(List<String> heads) {
        row(heads);
        row(IntStream.range(0, heads.size())
                .mapToObj(column -> column == 0 ? "---" : "---:")
                .toList());
    }

    public void row(List<String> cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
