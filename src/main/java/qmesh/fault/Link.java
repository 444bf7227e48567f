package qmesh.fault;

/** A directed link in the round in which a message is sent on it. */
public interface Link extends Site {
    /** The sender's id. */
    String from();

    /** The receiver's id. */
    String to();

    /** A number for this directed link, from 0 to twice the number of links, excluded. */
    int index();
}
