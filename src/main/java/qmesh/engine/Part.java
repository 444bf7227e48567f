package qmesh.engine;

import akka.actor.typed.ActorRef;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.engine.sensor.FaultEvent;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.Rounds;

/** The messages of a part: an actor that hosts some of the sensors. Nobody changes an array while its receiver may read it. */
public final class Part {
    private Part() {}

    /** What a part is told. */
    public interface Command {}

    /** The first message. The part answers {@link Ready}. */
    public record Connect(List<ActorRef<Command>> parts, ActorRef<Reply> coordinator) implements Command {}

    /** Run these rounds, then answer {@link Advanced}. */
    public record Advance(Rounds rounds) implements Command {}

    /** Answer {@link Saved}. It comes only between batches of rounds. */
    public record Save() implements Command {}

    /**
     * What one part's sensors sent in a round to their neighbours in another. It may overtake the receiver's
     * {@link Advance}, and be ahead of it: by one round between blocks, and by a window between regions. A block is done
     * with the rows before it sends its next round.
     *
     * @param rows the estimates of {@link Placement.Peer#outgoing}, laid out as the two parts' engine likes; a row may
     *     be null
     */
    public record Border(int round, int fromPart, double[] @Nullable [] rows) implements Command {}

    public record Stop() implements Command {}

    /** What a part answers. */
    public interface Reply {}

    public record Ready() implements Reply {}

    /**
     * @param frames for each observed round, the members' estimates one after another
     * @param bytes for each observed round, the size of all messages sent to the members until then
     * @param divergedAt the first k for which some G_i(k) was past the limit, or {@link Rounds#NEVER}
     * @param events in order for each sensor, in any order among sensors
     */
    public record Advanced(
            int part, double[][] frames, long[] bytes, int divergedAt, List<FaultEvent> events, RecordedValues recorded)
            implements Reply {}

    /** @param states by member */
    public record Saved(int part, byte[][] states) implements Reply {}
}
