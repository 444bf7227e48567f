import qmesh.algorithm.*;

/** Keeps each neighbour's last message, draws, stays silent at times and records a value. */
public class Remembering implements MatrixAlgorithm {
    public void send(Agent s) {
        s.send(s.estimate().plus(s.gaussian(3, 3).times(0.01)));
        s.sendOnlyIf(s.uniform(1, 1).below(0.8));
    }

    public void update(Agent s) {
        Matrix g = s.estimate(), smooth = s.state("smooth", g).plus(g).times(0.5);
        s.keep("smooth", smooth);
        s.record("lag", smooth.minus(g).norm());
        s.setEstimate(s.addNeighbours(smooth.plus(s.step(g)), j -> {
            Matrix last = j.messageOr(j.state("last", g));
            j.keep("last", last);
            return last.minus(g).times(j.weight());
        }));
    }
}
