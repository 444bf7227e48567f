package qmesh.cluster;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Part;
import qmesh.engine.PlantNoise;
import qmesh.engine.Setup;
import qmesh.engine.sensor.FaultEvent;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.Rounds;

/** The protocol of {@link Part} as it crosses between processes. */
final class PartCodec {
    private enum Type {
        CONNECT,
        ADVANCE,
        SAVE,
        BORDER,
        READY,
        ADVANCED,
        SAVED
    }

    private PartCodec() {}

    /** Encodes a command. The receiver reads the number of the part first, and then calls {@link #readCommand}. */
    static Encoder write(long deployment, int part, Part.Command command) {
        Encoder out = new Encoder(MessageKind.COMMAND, deployment).integer(part);
        if (command instanceof Part.Border border) {
            return out.choice(Type.BORDER)
                    .integer(border.round())
                    .integer(border.fromPart())
                    .rows(border.rows());
        } else if (command instanceof Part.Advance advance) {
            return writeRounds(advance.rounds(), out.choice(Type.ADVANCE));
        } else if (command instanceof Part.Save) {
            return out.choice(Type.SAVE);
        } else if (command instanceof Part.Connect) {
            return out.choice(Type.CONNECT);
        }
        throw new IllegalArgumentException("cannot send " + command);
    }

    /** Actor references do not travel: the receiver gives its own {@code connect}. */
    static Part.Command readCommand(Decoder in, Setup setup, Part.Connect connect) {
        Type type = in.choice(Type.values());
        return switch (type) {
            case BORDER -> new Part.Border(in.integer(), in.integer(), in.rows());
            case ADVANCE -> new Part.Advance(readRounds(in, setup));
            case SAVE -> new Part.Save();
            case CONNECT -> connect;
            default -> throw new IllegalArgumentException(type + " is no command");
        };
    }

    static Encoder write(long deployment, Part.Reply reply) {
        var out = new Encoder(MessageKind.REPLY, deployment);
        if (reply instanceof Part.Advanced advanced) {
            out.choice(Type.ADVANCED)
                    .integer(advanced.part())
                    .rows(advanced.frames())
                    .longs(advanced.bytes())
                    .integer(advanced.divergedAt());
            return writeRecorded(advanced.recorded(), writeEvents(advanced.events(), out));
        } else if (reply instanceof Part.Saved saved) {
            return out.choice(Type.SAVED).integer(saved.part()).states(saved.states());
        } else if (reply instanceof Part.Ready) {
            return out.choice(Type.READY);
        }
        throw new IllegalArgumentException("cannot send " + reply);
    }

    static Part.Reply readReply(Decoder in) {
        Type type = in.choice(Type.values());
        return switch (type) {
            case ADVANCED ->
                new Part.Advanced(in.integer(), in.rows(), in.longs(), in.integer(), readEvents(in), readRecorded(in));
            case SAVED -> new Part.Saved(in.integer(), in.states());
            case READY -> new Part.Ready();
            default -> throw new IllegalArgumentException(type + " is no reply");
        };
    }

    private static Encoder writeRounds(Rounds rounds, Encoder out) {
        out.integer(rounds.from())
                .integer(rounds.until())
                .numbers(rounds.alphas())
                .numbers(rounds.betas());
        if (rounds.noise() instanceof Rounds.SharedNoise shared) {
            out.rows(shared.rows());
        }
        return out.integers(rounds.observed()).flag(rounds.mayEndRun());
    }

    private static Rounds readRounds(Decoder in, Setup setup) {
        int from = in.integer();
        return new Rounds(
                from,
                in.integer(),
                in.numbers(),
                in.numbers(),
                setup.scenario().independentNoise()
                        ? PlantNoise.independent(setup.scenario())
                        : PlantNoise.shared(setup.scenario(), from, in.rows()),
                in.integers(),
                in.flag());
    }

    private static Encoder writeRecorded(RecordedValues recorded, Encoder out) {
        out.integer(recorded.size());
        recorded.forEach((round, sensor, name, value) ->
                out.integer(round).integer(sensor).text(name).number(value));
        return out;
    }

    private static RecordedValues readRecorded(Decoder in) {
        RecordedValues recorded = new RecordedValues();
        for (int left = in.integer(); left > 0; left--) {
            recorded.add(in.integer(), in.integer(), in.text().intern(), in.number());
        }
        return recorded;
    }

    private static Encoder writeEvents(List<FaultEvent> events, Encoder out) {
        out.integer(events.size());
        for (FaultEvent event : events) {
            out.choice(event.outcome())
                    .integer(event.round())
                    .integer(event.sensor())
                    .integer(event.sender())
                    .integer(event.sent())
                    .integer(event.delay())
                    .text(event.rule())
                    .text(event.type())
                    .rows(new double[][] {
                        event.values() == null ? null : event.values().array()
                    });
        }
        return out;
    }

    private static @Nullable DoubleBuffer wrap(double @Nullable [] values) {
        return values == null ? null : DoubleBuffer.wrap(values);
    }

    private static List<FaultEvent> readEvents(Decoder in) {
        return IntStream.range(0, in.integer())
                .mapToObj(event -> new FaultEvent(
                        in.choice(FaultEvent.Outcome.values()),
                        in.integer(),
                        in.integer(),
                        in.integer(),
                        in.integer(),
                        in.integer(),
                        in.text(),
                        in.text(),
                        wrap(in.rows()[0])))
                .toList();
    }
}
