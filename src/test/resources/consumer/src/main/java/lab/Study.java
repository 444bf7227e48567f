package lab;

import org.nd4j.linalg.api.ndarray.INDArray;
import qmesh.Simulation;

public final class Study {
    public static void main(String[] arguments) {
        INDArray gain = Simulation.paper().set("links", "[{type = lab.EveryOther}]").run().learned().k();
        System.out.println("sent " + EveryOther.SENT + ", dropped " + EveryOther.DROPPED + ", gain " + gain.rows()
                + " x " + gain.columns());
    }
}
