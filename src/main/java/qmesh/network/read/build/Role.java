package qmesh.network.read.build;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qmesh.input.TextValues;

/** What a column or attribute means, by the names that people give it, in any case and with any punctuation. */
public enum Role {
    SOURCE(Names.end("source|src|from|sender|tx|transmitter|origin|start|parent", "1|a|i")),
    TARGET(Names.end("target|dst|dest|destination|to|receiver|rx|tgt|end|child", "2|b|j")),
    ID("id|(node|sensor|mote|vertex|station|site|vehicle|robot|agent|device)(id)?"),
    LABEL("label|(node|sensor|v)?name"),
    X(Names.axis("x") + "|easting"),
    Y(Names.axis("y") + "|northing"),
    Z(Names.axis("z")),
    LONGITUDE("(longitude|long|lon|lng)(deg)?"),
    LATITUDE("(latitude|lat)(deg)?"),
    POSITION("pos|position|coords|coordinates|xy"),
    DELIVERY(Names.rate("delivery|pdr|prr|reception|success|reliability|probability|prob")),
    LOSS(Names.rate("loss|drop|plr|per")),
    DELAY("(mean|avg|average)?(link|propagation|oneway)?(delay|latency)(in)?"
            + "([mun\u00b5]?s|m?sec|millis|(milli|micro)?seconds|rounds|slots)?"),
    WEIGHT("weight|value|w"),
    TIME("(ts?|(date|unix|sim|simulation|contact|event|elapsed)?time(stamp)?)" + Names.UNIT
            + "|date|seconds|secs?|epoch|round|(time)?(step|slot)|timesteptime|snapshot|tick|frame"),
    START(Names.moment("start|begin|onset|from|up") + "|begin|onset|t0"),
    END(Names.moment("end|stop|finish|to|down") + "|stop|finish|terminus|until"),
    DURATION("duration" + Names.UNIT),
    CHANNEL("channels?");

    private static final int LONGEST_NAME = 60;

    private final Pattern names;

    Role(String names) {
        this.names = Pattern.compile(names);
    }

    public static @Nullable Role of(String name) {
        String key = TextValues.key(name);
        for (Role role : values()) {
            if (key.length() <= LONGEST_NAME && role.names.matcher(key).matches()) {
                return role;
            }
        }
        return null;
    }

    /** The role's name in network.columns. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    static boolean isPercentage(String name) {
        return name.contains("%")
                || TextValues.key(name).endsWith("percent")
                || TextValues.key(name).endsWith("pct");
    }

    private static final class Names {
        static final String UNIT = "(s|sec|seconds|ms|utc)?";
        private static final String NODE = "(node|sensor|mote|vertex)";

        static String end(String words, String ordinals) {
            return NODE + "?(" + words + ")" + NODE + "?(id|name)?|(" + NODE + "|id)(" + ordinals + ")(id)?";
        }

        static String moment(String words) {
            return "(t|time)(" + words + ")" + UNIT + "|(" + words + ")((t|time|timestamp)" + UNIT + "|s|sec|ms)";
        }

        static String axis(String letter) {
            String place = "(pos|position|coord|coordinate|loc|location)?";
            return "(p|node|vehicle)?" + place + letter + place + "(m|km|cm|mm|ft|meters|metres)?";
        }

        static String rate(String words) {
            return "(mean|avg|average)?(packet|link|p)?(" + words + ")(probability|prob|rate|ratio)?(percent|pct)?";
        }
    }
}
