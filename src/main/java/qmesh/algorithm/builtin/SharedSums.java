package qmesh.algorithm.builtin;

import qmesh.algorithm.Agent;
import qmesh.algorithm.Matrix;

/** A sum that each sensor adds to, sends whole, and mixes with its neighbours'. Its state and its part have one name. */
final class SharedSums {
    private SharedSums() {}

    static void add(Agent sensor, String name, Matrix term) {
        Matrix sum = sensor.state(name, sensor.zerosLike(term)).plus(term);
        sensor.keep(name, sum);
        sensor.send(name, sum);
    }

    static Matrix mix(Agent sensor, String name) {
        Matrix mixed = sensor.mix(name, sensor.state(name));
        sensor.keep(name, mixed);
        return mixed;
    }
}
