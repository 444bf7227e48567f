package qmesh.scenario.settings;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import qmesh.input.InputException;
import qmesh.input.Suggestions;

/** The keys that a scenario may have, apart from those of rules and noise terms, and the refusal of any other. */
public final class Keys {
    private static final List<String> SCHEDULE = List.of("scale", "offset", "exponent");

    /** The members of each section, in the order in which the archive lists them. */
    public static final Map<String, List<String>> SECTIONS = new TreeMap<>(Map.of(
            "", words("plant noise data network learning links sensors run"),
            "plant", words("file A B E Q R S noise sample-time expansion delay disturbance spread spread-size"),
            "noise", words("sharing samples matrices rms"),
            "data", words("files state input next time every origin start exploration rollout gain"),
            "network",
                    words(
                            "topology format columns directed radius min-delivery seconds-per-round trace-rounds contact-seconds off-track"
                                    + " gossip components mixing gain on-missing aggregate"),
            "network.gain", SCHEDULE,
            "learning", words("algorithm step weights initial safeguard units average-from"),
            "learning.step", SCHEDULE,
            "run", words("rounds seed reader engine threads log log-every checkpoint-every")));

    private Keys() {}

    public static void checkSections(Setting section) {
        List<String> known = SECTIONS.get(section.key());
        if (known == null) {
            return;
        }
        if (section.value() instanceof Value.Scalar) {
            throw section.expected("an object in { } with the keys " + String.join(", ", known));
        }
        allowOnly(section, known);
        section.given().forEach(Keys::checkSections);
    }

    public static void allowOnly(Setting section, Collection<String> known) {
        for (Setting member : section.given()) {
            if (!known.contains(member.name())) {
                throw unknown(member, known);
            }
        }
        section.arrange(known);
    }

    public static InputException unknown(Setting member, Collection<String> known) {
        String prefix =
                member.key().substring(0, member.key().length() - member.name().length());
        String hint = Suggestions.nearest(member.name(), known)
                .map(nearest -> prefix + nearest)
                .or(() -> SECTIONS.entrySet().stream()
                        .filter(section -> section.getValue().contains(member.name()))
                        .map(section -> (section.getKey().isEmpty() ? "" : section.getKey() + ".") + member.name())
                        .filter(elsewhere -> SECTIONS.containsKey(prefix.replaceFirst("\\.$", "")))
                        .findFirst())
                .map(key -> "did you mean " + key + "?")
                .orElse("the keys here are " + String.join(", ", known));
        return member.error("unknown key; " + hint);
    }

    /** The end of a message about an unknown word: the nearest known one, if any is near. */
    public static String hint(String word, Collection<String> known) {
        return Suggestions.nearest(word, known)
                .map(nearest -> "; did you mean " + nearest + "?")
                .orElse("");
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }
}
