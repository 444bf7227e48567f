package qmesh.algorithm.matrix;

import qmesh.algorithm.Matrix;
import qmesh.algorithm.Neighbour;
import qmesh.algorithm.matrix.NamedParts.Place;

/** The neighbour in the body of one fold. */
record TracedNeighbour(Tape tape, int fold, NamedParts message, Variables kept) implements Neighbour {
    @Override
    public Matrix index() {
        return input(Source.Kind.NEIGHBOUR_INDEX);
    }

    @Override
    public Matrix weight() {
        return input(Source.Kind.MIXING_WEIGHT);
    }

    @Override
    public Matrix heard() {
        return input(Source.Kind.HEARD);
    }

    @Override
    public Matrix messageOr(String part, Matrix otherwise) {
        Place place = sent(message, part);
        Matrix heard = heard();
        return heard.select(
                tape.call(new Calls.Hear(place.offset()), place.rows(), place.columns(), tape.term(heard)), otherwise);
    }

    @Override
    public Matrix state(String name, Matrix start) {
        requireInFold();
        return kept.read(name, start);
    }

    @Override
    public void keep(String name, Matrix value) {
        requireInFold();
        kept.keep(name, value);
    }

    static Place sent(NamedParts message, String part) {
        Place place = message.find(part);
        if (place == null) {
            throw new Misuse("send() sends no part \"" + part + "\", but " + message.names());
        }
        return place;
    }

    private Matrix input(Source.Kind kind) {
        requireInFold();
        return tape.matrix(1, 1, tape.terms.input(new Source(kind, 0), 1, fold));
    }

    private void requireInFold() {
        if (tape.fold != fold) {
            throw new Misuse("a neighbour can be used only inside its fold");
        }
    }
}
