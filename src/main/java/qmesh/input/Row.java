package qmesh.input;

import java.util.List;
import java.util.stream.Stream;

/** A line of a table that has something in it. {@code afterGap}: an empty row comes before it. */
public record Row(long line, List<String> fields, boolean afterGap) {
    public int width() {
        return fields.size();
    }

    /** The field in a column; empty for a column that the row lacks, and for column -1. */
    public String field(int column) {
        return column >= 0 && column < fields.size() ? fields.get(column) : "";
    }

    /** The same row with one more field at its left. */
    public Row after(String first) {
        return new Row(line, Stream.concat(Stream.of(first), fields.stream()).toList(), afterGap);
    }

    public boolean hasNumbers() {
        return fields.stream().anyMatch(TextValues::isNumber);
    }
}
