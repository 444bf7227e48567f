package qmesh.network.read.markup;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import qmesh.input.Limits;
import qmesh.input.TextFile;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.Ids;

/** Streams the items of one list in a JSON graph, each flattened to names and texts. */
final class JsonItems {
    /** Cytoscape and the JSON Graph Format put the lists inside one of these. */
    private static final Set<String> WRAPPERS = Set.of("graph", "elements", "network", "data");

    /** The path of a list that is the whole file. */
    static final String WHOLE_FILE = "[]";
    /** This path is reported if "graphs" has more than one graph. */
    static final String FURTHER_GRAPHS = "graphs.1";

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxStringLength(Limits.LINE_LENGTH)
                    .build())
            .build();

    /**
     * A node or a link. A bare value becomes its "id". A bare array becomes its "id" too, and the array's entries
     * become its fields and its "source", "target" and "weight".
     */
    record Item(long line, Map<String, String> values, List<String> fields) {
        Item(long line) {
            this(line, new LinkedHashMap<>(), new ArrayList<>());
        }

        /** The value under the first of these names that the item has, else empty. */
        String get(String... names) {
            for (String name : names) {
                String value = values.getOrDefault(name, "");
                if (!value.isEmpty()) {
                    return value;
                }
            }
            return "";
        }

        Attributes attributes() {
            Attributes attributes = new Attributes();
            values.forEach(attributes::put);
            return attributes;
        }
    }

    private final JsonParser json;
    private final String wanted;
    private final Consumer<Item> action;
    private final Map<String, String> outline = new LinkedHashMap<>();

    private JsonItems(JsonParser json, String wanted, Consumer<Item> action) {
        this.json = json;
        this.wanted = wanted;
        this.action = action;
    }

    /**
     * Gives each item of the list at a path such as "graph.nodes" to {@code action}. Returns the paths at the top and
     * in wrappers, with "[" for a list, "{" for an object, or the value. The first of "graphs" counts as "graph".
     */
    static Map<String, String> scan(TextFile file, String path, Consumer<Item> action) {
        try (JsonParser json = FACTORY.createParser(file.open())) {
            try {
                JsonItems items = new JsonItems(json, path, action);
                if (json.nextToken() == JsonToken.START_OBJECT) {
                    items.readMembers("");
                } else if (json.hasCurrentToken()) {
                    items.readMember(WHOLE_FILE);
                }
                if (json.nextToken() != null) {
                    throw file.error(json.currentLocation().getLineNr(), "more follows the end of the JSON value");
                }
                return items.outline;
            } catch (StreamConstraintsException e) {
                String place = file.place(json.currentLocation().getLineNr());
                Limits.checkNesting(json.getParsingContext().getNestingDepth(), place);
                throw file.error(
                        json.currentLocation().getLineNr(), "a name, string or number is over the limit on length");
            } catch (JsonProcessingException e) {
                String cause = e.getOriginalMessage()
                        .replaceFirst("(?s) ?(\\((start marker|for \\w+ starting)|: enable).*", "")
                        .replaceAll("\\p{Cc}", "?");
                throw file.error(json.currentLocation().getLineNr(), "not valid JSON: " + cause);
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private void readMembers(String prefix) throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            JsonToken value = json.nextToken();
            if (value == JsonToken.START_OBJECT && prefix.isEmpty() && WRAPPERS.contains(name)) {
                readMembers(name + ".");
            } else if (value == JsonToken.START_ARRAY && prefix.isEmpty() && name.equals("graphs")) {
                readGraphs();
            } else if (value == JsonToken.START_OBJECT && prefix.isEmpty() && name.equals("options")) {
                Item options = new Item(0);
                flatten(options.values());
                outline.put("options.type", options.get("type"));
            } else {
                readMember(prefix + name);
            }
        }
    }

    private void readGraphs() throws IOException {
        for (boolean first = true; json.nextToken() != JsonToken.END_ARRAY; first = false) {
            if (first && json.hasToken(JsonToken.START_OBJECT)) {
                readMembers("graph.");
            } else {
                readMember(FURTHER_GRAPHS);
            }
        }
    }

    private void readMember(String path) throws IOException {
        outline.put(path, json.getText());
        if (!path.equals(wanted) || !json.currentToken().isStructStart()) {
            json.skipChildren();
            return;
        }
        while (!json.nextToken().isStructEnd()) {
            Item item = new Item(json.currentTokenLocation().getLineNr());
            if (json.currentToken() == JsonToken.FIELD_NAME) {
                item.values().put("id", json.currentName());
                json.nextToken();
            }
            readItem(item.values(), item.fields());
            action.accept(item);
        }
    }

    private void readItem(Map<String, String> values, List<String> fields) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            flatten(values);
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            List<String> names = List.of("source", "target", "weight");
            for (int i = 0; json.nextToken() != JsonToken.END_ARRAY; i++) {
                if (i >= 2 && json.currentToken() == JsonToken.START_OBJECT) {
                    flatten(values);
                    continue;
                }
                String text = text();
                fields.add(text);
                values.putIfAbsent(i < names.size() ? names.get(i) : "", text);
            }
            values.putIfAbsent(values.containsKey("id") ? "pos" : "id", fields.toString());
        } else {
            values.putIfAbsent("id", text());
        }
    }

    /** An object's own values win over those of the objects in it. */
    private void flatten(Map<String, String> values) throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            if (json.nextToken() == JsonToken.START_OBJECT
                    && name.matches("data|attributes|properties|metadata|pos|position")) {
                Map<String, String> inner = new LinkedHashMap<>();
                flatten(inner);
                inner.forEach(values::putIfAbsent);
            } else {
                values.put(name, text());
            }
        }
    }

    /** An array is spelt out, since networkx writes a tuple id as one. An object is its id, as d3 leaves link ends. */
    private String text() throws IOException {
        switch (json.currentToken()) {
            case START_ARRAY -> {
                StringJoiner all = new StringJoiner(", ", "[", "]");
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    all.add(text());
                }
                return all.toString();
            }
            case START_OBJECT -> {
                Item inner = new Item(0);
                flatten(inner.values());
                return inner.get("id", "index", "name");
            }
            case VALUE_NULL -> {
                return "";
            }
            case VALUE_NUMBER_FLOAT -> {
                return Ids.plain(json.getText());
            }
            default -> {
                return json.getText().strip();
            }
        }
    }
}
