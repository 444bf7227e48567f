package qmesh.store;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.input.TextFiles;

/**
 * A JSON value in which whatever is missing reads as nothing: NaN, empty text, an empty list. It stands on Jackson's
 * parser alone, since loading an ObjectMapper takes longer than drawing a report.
 */
public final class JsonValue {

    public static final JsonValue NOTHING = new JsonValue(null, List.of(), Map.of());

    private final @Nullable String scalar;
    private final List<JsonValue> items;
    private final Map<String, JsonValue> fields;

    private JsonValue(@Nullable String scalar, List<JsonValue> items, Map<String, JsonValue> fields) {
        this.scalar = scalar;
        this.items = items;
        this.fields = fields;
    }

    static JsonValue of(Object scalar) {
        return new JsonValue(scalar.toString(), List.of(), Map.of());
    }

    /** This object with one field set. */
    JsonValue with(String field, JsonValue value) {
        Map<String, JsonValue> changed = new HashMap<>(fields);
        changed.put(field, value);
        return new JsonValue(null, List.of(), changed);
    }

    /** The values of a file, such as one with an object a line. */
    public static List<JsonValue> readAll(Path file) {
        try (Reader reader = TextFiles.open(file);
                JsonParser parser = Json.FACTORY.createParser(reader)) {
            List<JsonValue> values = new ArrayList<>();
            while (parser.nextToken() != null) {
                values.add(value(parser));
            }
            return values;
        } catch (JsonProcessingException e) {
            String place =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new InputException(file + place + ": this is not JSON, or it is cut short", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The one value of a file that qmesh can write again; nothing if the file is missing or damaged. */
    public static JsonValue readIfWhole(Path file) {
        try {
            List<JsonValue> values = Files.isRegularFile(file) ? readAll(file) : List.of();
            return values.size() == 1 ? values.get(0) : NOTHING;
        } catch (InputException damaged) {
            return NOTHING;
        }
    }

    /** One value that qmesh itself has written. */
    public static JsonValue parse(String text) {
        try (JsonParser parser = Json.FACTORY.createParser(text)) {
            parser.nextToken();
            return value(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The one value of a line; nothing if the line is damaged. */
    public static JsonValue parseIfWhole(String line) {
        try (JsonParser parser = Json.FACTORY.createParser(line)) {
            JsonValue value = parser.nextToken() == null ? NOTHING : value(parser);
            return parser.nextToken() == null ? value : NOTHING;
        } catch (IOException damaged) {
            return NOTHING;
        }
    }

    private static JsonValue value(JsonParser parser) throws IOException {
        if (parser.isExpectedStartArrayToken()) {
            List<JsonValue> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return new JsonValue(null, items, Map.of());
        }
        if (parser.isExpectedStartObjectToken()) {
            Map<String, JsonValue> fields = new HashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                fields.put(name, value(parser));
            }
            return new JsonValue(null, List.of(), fields);
        }
        return parser.hasToken(JsonToken.VALUE_NULL) ? NOTHING : new JsonValue(parser.getText(), List.of(), Map.of());
    }

    public JsonValue get(String field) {
        return fields.getOrDefault(field, NOTHING);
    }

    /** The names of an object's fields. */
    public Set<String> names() {
        return fields.keySet();
    }

    public boolean has(String field) {
        return get(field) != NOTHING;
    }

    public List<JsonValue> list(String field) {
        return get(field).items;
    }

    public String text() {
        return scalar == null ? "" : scalar;
    }

    public String text(String field) {
        return get(field).text();
    }

    public List<String> texts(String field) {
        return list(field).stream().map(JsonValue::text).toList();
    }

    public boolean is(String field) {
        return text(field).equals("true");
    }

    public double number(String field) {
        return get(field).number();
    }

    /** A field as a whole number, or zero if it is missing. */
    public long count(String field) {
        return (long) number(field);
    }

    /** The numbers of a list, with NaN for an item that is no number. */
    public double[] numbers(String field) {
        return list(field).stream().mapToDouble(JsonValue::number).toArray();
    }

    /** A field's rows. The result is empty unless the field is a list of rows of one length. */
    public double[][] matrix(String field) {
        double[][] rows = list(field).stream()
                .map(row -> row.items.stream().mapToDouble(JsonValue::number).toArray())
                .toArray(double[][]::new);
        for (double[] row : rows) {
            if (row.length == 0 || row.length != rows[0].length) {
                return new double[0][];
            }
        }
        return rows;
    }

    private double number() {
        try {
            return scalar == null ? Double.NaN : Double.parseDouble(scalar);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
