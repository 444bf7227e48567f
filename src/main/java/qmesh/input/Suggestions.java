package qmesh.input;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a user probably meant. */
public final class Suggestions {
    private Suggestions() {}

    /** The known word fewest edits away, if it is near enough to be a slip; ties go to the first in the alphabet. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        int allowed = Math.max(1, (typed.length() + 1) / 3);
        String best = null;
        int fewest = allowed + 2;
        for (String candidate : known.stream().sorted().toList()) {
            String meant = candidate.toLowerCase(Locale.ROOT);
            int edits = Math.abs(typed.length() - meant.length()) > allowed ? allowed + 1 : distance(typed, meant);
            // An abbreviation ("prob") is many edits away, and ranks after every real slip.
            boolean near = edits <= allowed || abbreviates(typed, meant) || abbreviates(meant, typed);
            if (near && Math.min(edits, allowed + 1) < fewest) {
                best = candidate;
                fewest = Math.min(edits, allowed + 1);
            }
        }
        return Optional.ofNullable(best);
    }

    /** The end of a message about an unknown word: the nearest known one, else all of them. */
    public static String advice(String word, Collection<String> known) {
        return nearest(word, known)
                .map(meant -> "did you mean " + meant + "?")
                .orElseGet(() -> "choose from " + String.join(", ", known));
    }

    private static boolean abbreviates(String part, String whole) {
        return part.length() >= 3 && whole.startsWith(part);
    }

    /** Insertions, deletions, substitutions and swaps of neighbours count one each. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int substitute = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(substitute, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
