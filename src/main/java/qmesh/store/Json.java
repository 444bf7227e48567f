package qmesh.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object, which Jackson's generator prints. Its object mapper is left out because starting it would be a tenth
 * of a short run. A number that is not finite becomes null.
 */
public final class Json {
    static final JsonFactory FACTORY = new JsonFactory();

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    private boolean multiline;

    /** An object with a line for each key. */
    public static Json multiline() {
        Json json = new Json();
        json.multiline = true;
        return json;
    }

    /** The shortest digits that read back exactly, the same on every JDK, unlike {@link Double#toString}. */
    static String digits(double value) {
        return NumberOutput.toString(value, true);
    }

    /** A copy of some JSON without spaces, and with each text that is a value changed. */
    public static String withTexts(String json, UnaryOperator<String> change) {
        StringWriter copy = new StringWriter();
        try (JsonParser in = FACTORY.createParser(json);
                JsonGenerator out = FACTORY.createGenerator(copy)) {
            while (in.nextToken() != null) {
                if (in.hasToken(JsonToken.VALUE_STRING)) {
                    out.writeString(change.apply(in.getText()));
                } else if (in.currentToken().isNumeric()) {
                    out.writeNumber(in.getText());
                } else {
                    out.copyCurrentEvent(in);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return copy.toString();
    }

    /** @param value text, a number, a boolean, an object, or a list or array of those */
    public Json put(String key, @Nullable Object value) {
        fields.put(key, value);
        return this;
    }

    /** A row-major matrix as a list of rows. */
    public Json matrix(String key, double[] entries, int columns) {
        double[][] rows = new double[entries.length == 0 ? 0 : entries.length / columns][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(entries, row * columns, (row + 1) * columns));
        return list(key, Arrays.asList(rows));
    }

    public Json list(String key, List<?> items) {
        return put(key, items);
    }

    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text).setPrettyPrinter(new Spacing(multiline))) {
            write(this, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
        if (value instanceof Json object) {
            out.writeStartObject();
            for (Map.Entry<String, @Nullable Object> field : object.fields.entrySet()) {
                out.writeFieldName(field.getKey());
                write(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof List<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof double[] numbers) {
            out.writeStartArray();
            for (double number : numbers) {
                writeNumber(number, out);
            }
            out.writeEndArray();
        } else if (value instanceof int[] numbers) {
            out.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof long[] numbers) {
            out.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Double number) {
            writeNumber(number, out);
        } else {
            // Without a mapper, this takes null, text, booleans and whole numbers.
            out.writeObject(value);
        }
    }

    private static void writeNumber(double number, JsonGenerator out) throws IOException {
        if (Double.isFinite(number)) {
            out.writeNumber(digits(number));
        } else {
            out.writeNull();
        }
    }

    /** Prints a space after each comma and colon and, on request, a line for each key of the outermost object. */
    @SuppressWarnings("serial")
    private static final class Spacing extends MinimalPrettyPrinter {
        private final boolean multiline;

        Spacing(boolean multiline) {
            this.multiline = multiline;
        }

        @Override
        public void beforeObjectEntries(JsonGenerator out) throws IOException {
            out.writeRaw(breaksLines(out) ? "\n  " : "");
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
            out.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
            out.writeRaw(breaksLines(out) ? ",\n  " : ", ");
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
            out.writeRaw(", ");
        }

        @Override
        public void writeEndObject(JsonGenerator out, int entries) throws IOException {
            out.writeRaw(breaksLines(out) ? "\n}" : "}");
        }

        private boolean breaksLines(JsonGenerator out) {
            return multiline && out.getOutputContext().getParent().inRoot();
        }
    }
}
