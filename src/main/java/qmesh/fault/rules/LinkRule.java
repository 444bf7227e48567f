package qmesh.fault.rules;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import qmesh.fault.LinkModel;

/**
 * An entry of {@code links}.
 *
 * @param name its key, such as {@code links.0}
 * @param arcs the arcs that it covers, or null for all
 */
public record LinkRule(
        String name, String type, LinkModel model, @Nullable BitSet arcs, Span rounds) {
    public boolean covers(int arc, int round) {
        return rounds.contains(round) && (arcs == null || arcs.get(arc));
    }
}
