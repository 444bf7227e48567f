package qmesh.report.chart;

import java.util.List;

/** The one description of a figure, from which each of its files is written. */
@FunctionalInterface
public interface Picture {
    /** Returns the text of the file. */
    String writtenAs(FileType type);

    /** A kind of file that can hold a figure. */
    interface FileType {
        /** Returns the text of a file with one chart, or with a grid of small ones under one legend. */
        String charts(String title, List<Chart> charts, int columns);

        /** Returns an empty surface for any other drawing. */
        Canvas canvas();
    }
}
