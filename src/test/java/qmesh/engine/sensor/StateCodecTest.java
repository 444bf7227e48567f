package qmesh.engine.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StateCodecTest {
    /** A rule for each link of a large star, or many rules among many moving sensors, number their states past an int. */
    @Test
    void linkStatesWhoseNumbersDifferOnlyInTheirUpperHalvesStayApart() {
        FaultState faults = FaultState.pooled();
        faults.linkModels.put(5, new double[] {1});
        faults.linkModels.put((1L << 32) + 5, new double[] {2});
        double[] one = {1};
        FaultState read = StateCodec.decode(StateCodec.encode(new SensorState(one, one, one, faults, one)))
                .faults();
        assertThat(read.linkModels.get(5)).containsExactly(1);
        assertThat(read.linkModels.get((1L << 32) + 5)).containsExactly(2);
    }
}
