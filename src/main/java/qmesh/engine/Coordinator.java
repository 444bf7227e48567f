package qmesh.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import qmesh.algorithm.qfactor.Learning;
import qmesh.engine.sensor.FaultEvent;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.Rounds;
import qmesh.plant.NoiseStream;

/**
 * Drives the rounds: hands out their steps and noise, and gathers what the parts report. It never passes an estimate to
 * a sensor. A batch of rounds needs no barrier inside, since a sensor waits for its neighbours' message of each round.
 */
final class Coordinator extends Guarded<Object> {
    /** Connect the parts, and complete when all their sensors exist. */
    record Start(CompletableFuture<Boolean> answer) {}

    record Run(int until, int[] observed, CompletableFuture<Progress> answer) {}

    record Save(CompletableFuture<Snapshot> answer) {}

    private final Setup setup;
    private final Hosting.Deployment deployment;
    private final NoiseStream sharedNoise;
    private final List<Part.Reply> replies = new ArrayList<>();
    private Runnable whenAllReplied = () -> {};
    private int round;

    Coordinator(
            Setup setup, Hosting.Deployment deployment, NoiseStream noise, int round, Consumer<Throwable> onFailure) {
        super(onFailure);
        this.setup = setup;
        this.deployment = deployment;
        this.sharedNoise = noise;
        this.round = round;
    }

    @Override
    protected void handle(Object message, ActorContext<Object> context) {
        if (message instanceof Part.Reply reply) {
            replies.add(reply);
            if (replies.size() == deployment.parts().size()) {
                whenAllReplied.run();
                replies.clear();
            }
        } else if (message instanceof Run run) {
            Rounds rounds = nextRounds(run.until(), run.observed());
            ask(new Part.Advance(rounds), () -> run.answer().complete(progress(rounds)));
        } else if (message instanceof Save save) {
            ask(new Part.Save(), () -> save.answer().complete(snapshot()));
        } else if (message instanceof Start start) {
            ActorRef<Part.Reply> self = context.getSelf().narrow();
            ask(new Part.Connect(deployment.parts(), self), () -> start.answer().complete(true));
        }
    }

    private void ask(Part.Command command, Runnable then) {
        whenAllReplied = then;
        deployment.parts().forEach(part -> part.tell(command));
    }

    private Rounds nextRounds(int until, int[] observed) {
        int from = round;
        round = until;
        Learning learning = setup.scenario().learning();
        double[] alphas = new double[until - from];
        double[] betas = new double[until - from];
        Arrays.setAll(alphas, i -> learning.alpha(from + i));
        Arrays.setAll(betas, i -> learning.beta(from + i));
        if (setup.scenario().independentNoise()) {
            return new Rounds(from, until, alphas, betas, PlantNoise.independent(setup.scenario()), observed, true);
        }
        double[][] rows = new double[until - from][PlantNoise.width(setup.scenario())];
        for (double[] row : rows) {
            sharedNoise.next(row);
        }
        return new Rounds(from, until, alphas, betas, PlantNoise.shared(setup.scenario(), from, rows), observed, true);
    }

    private Progress progress(Rounds rounds) {
        int entries = setup.scenario().learning().entries();
        double[][] frames = new double[rounds.observed().length][sensors() * entries];
        List<FaultEvent> events = new ArrayList<>();
        RecordedValues recorded = new RecordedValues();
        long[] bytes = new long[frames.length];
        int divergedAt = Rounds.NEVER;
        for (Part.Reply reply : replies) {
            Part.Advanced advanced = (Part.Advanced) reply;
            for (int frame = 0; frame < frames.length; frame++) {
                bytes[frame] += advanced.bytes()[frame];
                scatter(
                        advanced.frames()[frame],
                        deployment.placement().members(advanced.part()),
                        entries,
                        frames[frame]);
            }
            events.addAll(advanced.events());
            recorded.addAll(advanced.recorded());
            divergedAt = Math.min(divergedAt, advanced.divergedAt());
        }
        events.sort(Comparator.comparingInt(FaultEvent::round).thenComparingInt(FaultEvent::sensor));
        return new Progress(
                rounds.until(), rounds.observed(), frames, bytes, divergedAt, events, setup.means(recorded));
    }

    private static void scatter(double[] values, int[] members, int entries, double[] frame) {
        if (members.length > 0 && members[members.length - 1] - members[0] == members.length - 1) {
            System.arraycopy(values, 0, frame, members[0] * entries, values.length);
            return;
        }
        for (int member = 0; member < members.length; member++) {
            System.arraycopy(values, member * entries, frame, members[member] * entries, entries);
        }
    }

    private Snapshot snapshot() {
        byte[][] states = new byte[sensors()][];
        for (Part.Reply reply : replies) {
            Part.Saved saved = (Part.Saved) reply;
            int[] members = deployment.placement().members(saved.part());
            for (int member = 0; member < members.length; member++) {
                states[members[member]] = saved.states()[member];
            }
        }
        return new Snapshot(round, states);
    }

    private int sensors() {
        return setup.scenario().graph().topology().sensors();
    }
}
