package qmesh.network.read.survey;

import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;

/** One thing that a table may hold: the evidence for it, and how the table is then read. */
public interface TableReading {
    Format format();

    Evidence evidence(Survey table);

    /** Fills the graph. This is also called without evidence, when the user names the format. */
    void read(Survey table, GraphBuilder graph);
}
