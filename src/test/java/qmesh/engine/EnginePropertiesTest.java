package qmesh.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import qmesh.engine.sensor.FaultEvent;
import qmesh.metrics.Messages;
import qmesh.metrics.Status;
import qmesh.metrics.Summary;
import qmesh.scenario.Scenario;

@PropertyDefaults(tries = 60, shrinking = ShrinkingMode.OFF)
class EnginePropertiesTest {
    private static final Rig ALONE = new Rig(Rig.ONE_THREAD, 1);

    @Property(seed = "1")
    void neitherThreadsNorEngineNorPlacementChangeAByteOrAnEvent(@ForAll long seed) {
        assertSameEverywhere(new RandomScenarios(seed).any(), true);
    }

    @Property(seed = "3")
    void aSavedNetworkGoesOnUnderTheOtherEngineAsIfItHadNeverStopped(@ForAll long seed, @ForAll boolean lanes) {
        List<String> settings = lanes ? new LaneScenarios(seed).of(40) : new RandomScenarios(seed).any();
        Scenario actors = Rig.scenario(settings, "run.engine=actors");
        Scenario packed = Rig.scenario(settings, "run.engine=packed");
        Rig spread = new Rig(Rig.EIGHT_THREADS, 3);

        Snapshot first = ALONE.run(
                        actors, false, Snapshot.start(actors.graph().topology().sensors()), 7)
                .snapshot();
        Snapshot second = spread.run(packed, false, first, 13).snapshot();
        Snapshot last = spread.run(actors, false, second, actors.run().rounds()).snapshot();

        assertThat(last.states())
                .isDeepEqualTo(ALONE.run(actors, false).snapshot().states());
    }

    @Property(seed = "4")
    void everyCopyIsAccountedForAndEveryDropAndCopyIsLogged(@ForAll long seed) {
        Scenario scenario = Rig.scenario(new RandomScenarios(seed).any());
        Rig.Outcome outcome = ALONE.run(scenario, true);
        Messages count =
                Summary.of(scenario, null, Status.COMPLETED, outcome.snapshot()).messages();

        assertThat(count.sent() + count.duplicated()).isEqualTo(count.delivered() + count.dropped() + count.inFlight());
        assertThat(logged(outcome, FaultEvent.Outcome.DROPPED)).isEqualTo(count.dropped());
        assertThat(logged(outcome, FaultEvent.Outcome.DUPLICATED)).isEqualTo(count.duplicated());
        if (scenario.sensors().isEmpty()) {
            assertThat(count.sent())
                    .isEqualTo((long) scenario.graph().topology().arcs()
                            * scenario.run().rounds());
        }
    }

    /** With a consensus gain too small to move a digit, a link fault could show only through the plant's noise. */
    @Property(seed = "5")
    void addingAFaultLeavesThePlantsNoiseAsItWas(@ForAll long seed) {
        List<String> settings = new RandomScenarios(seed).any();
        settings.addAll(List.of("network.gain.scale=1e-200", "learning.weights=identity", "sensors=[]"));

        double[][] faulty = ALONE.run(Rig.scenario(settings), false).progress().frames();
        double[][] sound =
                ALONE.run(Rig.scenario(settings, "links=[]"), false).progress().frames();

        assertThat(faulty[1]).containsExactly(sound[1], within(1e-11));
    }

    @Property(seed = "6")
    void sensorsUseExactlyTheMessagesThatTheLogSaysArrived(@ForAll long seed) {
        List<String> settings = new RandomScenarios(seed).withFaultsOfTiming();
        Scenario scenario = Rig.scenario(settings, "learning.safeguard=off", "learning.weights=identity");
        Progress progress = ALONE.run(scenario, true).progress();

        assertThat(progress.frames()[1]).containsExactly(new Oracle(scenario, progress.events()).run(), within(1e-9));
    }

    @Property(seed = "20", tries = 30)
    void aTapBeforeAllRulesSeesEveryMessageAndChangesNothing(@ForAll long seed) {
        RandomScenarios random = new RandomScenarios(seed);
        List<String> settings = seed % 2 == 0 ? random.any() : random.rewired(random.any());
        List<String> tapped = settings.stream()
                .map(setting -> setting.replaceFirst("^links=\\[", "links=[{type = tap}\n"))
                .toList();
        Scenario scenario = Rig.scenario(tapped);
        Rig.Outcome with = ALONE.run(scenario, false);
        Rig.Outcome without = ALONE.run(Rig.scenario(settings), false);
        Messages count =
                Summary.of(scenario, null, Status.COMPLETED, with.snapshot()).messages();

        assertThat(with.progress().frames()).isDeepEqualTo(without.progress().frames());
        assertThat(with.progress().events())
                .filteredOn(event -> event.rule().equals("links.0"))
                .hasSize((int) count.sent());
    }

    private static long logged(Rig.Outcome outcome, FaultEvent.Outcome kind) {
        return outcome.progress().events().stream()
                .filter(event -> event.outcome() == kind)
                .count();
    }

    private static void assertSameEverywhere(List<String> settings, boolean logFaults) {
        Rig.Outcome expected = ALONE.run(Rig.scenario(settings), logFaults);
        for (String engine : List.of("actors", "packed")) {
            Scenario scenario = Rig.scenario(settings, "run.engine=" + engine);
            for (int parts : new int[] {1, 4}) {
                Rig.Outcome actual = new Rig(Rig.EIGHT_THREADS, parts).run(scenario, logFaults);
                assertThat(actual.progress().frames())
                        .as("%s in %d parts: %s", engine, parts, settings)
                        .isDeepEqualTo(expected.progress().frames());
                assertThat(actual.snapshot().states())
                        .isDeepEqualTo(expected.snapshot().states());
                assertThat(actual.progress().events())
                        .isEqualTo(expected.progress().events());
            }
        }
    }
}
