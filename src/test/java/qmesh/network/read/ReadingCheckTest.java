package qmesh.network.read;

import static org.assertj.core.api.Assertions.assertThat;
import static qmesh.scenario.read.Loading.refusal;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.network.Graph;
import qmesh.network.Timeline;
import qmesh.network.changing.Pace;
import qmesh.network.read.build.ReadOptions;

/** Tables whose first reading may be wrong. A backslash stands for the end of a line. */
class ReadingCheckTest extends Reading {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"from\" \"to\"\\\"9\" 1 2\\\"4\" 2 3",
                "\"from\",\"to\",\"weight\"\\\"9\",\"1\",\"2\",0.5\\\"4\",\"2\",\"3\",0.7",
                "V1\tV2\\9\t1\t2\\4\t2\t3",
                "> edges\\     [,1] [,2]\\[1,] 1 2\\[2,] 2 3",
                "     from to\\[1,] \"1\" \"2\"\\[2,] \"2\" \"3\"",
                "\"\",\"X1\",\"X2\",\"X3\"\\\"1\",0,1,0\\\"2\",1,0,1\\\"3\",0,1,0"
            })
    void theRowNamesOfRAreNoSensors(String text) {
        assertThat(sketch(table(text, options(null, null))).replace("X", "")).isEqualTo("1 2 3: 1-2 2-3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from to\\2 2 3\\4 4 1\\3 3 4\\1 1 2                       |   |    | {source = 2, target = 3}
            name,track_id,time,x,y\\p,1,0,0,0\\q,1,5,1,0\\r,2,1,0,1\\s,2,6,1,1 | 9 | | {id = 2, time = 3}
            name,id,time,x,y\\p,1,0,0,0\\p,2,1,1,0\\p,3,2,2,0\\p,4,3,3,0\\q,5,0,0,1\\q,6,1,1,1\\q,7,2,2,1\\q,8,3,3,1 | 9 | | {id = 1, time = 3}
            t,i,j\\0.5,1,2\\1.5,2,3\\2.5,3,1                          | 9 |    | network.columns
            1 0 2\\2 20 3\\3 40 1\\1 60 3\\2 80 1                     |   | 20 | {time = 2, source = 1, target = 3}
            """)
    void aReadingThatAnotherClearlyBeatsIsAskedAbout(String text, Double radius, Double pace, String advice) {
        refusal(() -> table(text, options(radius, pace))).contains("To settle it", advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from to\\3 1 2\\1 2 3\\4 3 4\\2 4 1                       |   |    | row labels
            from to\\1: 1 2\\2: 2 3\\3: 3 1                           |   |    | no two links meet
            ,V1,V2,V3\\2,1,0,1\\1,0,1,0\\3,0,1,0                     |   |    | count in different orders
            time,lon,lat\\0,10,50\\10,11,50\\20,12,50                 | 9 |    | network.columns
            id,trajectory_id,x,y\\1,1,0,0\\2,1,1,0\\3,2,0,1\\4,2,1,1  | 9 |    | network.columns = {id = 2}
            x,y,animal\\0,0,a\\1,0,a\\0,1,b\\1,1,b                    | 9 |    | network.columns = {id = 3}
            id,x,y,time,gateway_id\\1,0,0,5,7\\2,1,0,9,7\\3,0,1,2,8\\4,1,1,4,8 | 9 | | {id = 5, time = 4}
            t,i,j\\1719309600000,a,b\\1719309660000,b,c               |   | 10 | for milliseconds, 10000
            source,target\\a,b\\b,NA                                  |   |    | "NA", which looks like a value
            id,user,at,x,y\\1,u,9:00,0,0\\2,u,9:02,1,0\\3,v,9:01,0,1\\4,v,9:03,1,1 | 9 | | {id = 2, time = 3}
            time,id,x,y\\0,a,0,0\\0,a,1,1\\0,a,2,2\\5,a,0,0\\5,a,1,1\\5,a,2,2 | 9 | | several places at one time
            taxi,t,x,y,from,to\\1,0,0,0,a,b\\1,5,1,0,a,b              |   |    | set network.radius
            t,i,j\\45500.25,a,b\\45530.5,b,c                          |   | 1  | serial dates
            t,i,j\\0,a,b\\118,a,b\\241,a,b\\360,a,b\\479,a,b          |   | 10 | network.contact-seconds = 119
            """)
    void anOddReadingStandsWithANote(String text, Double radius, Double pace, String note) {
        assertThat(table(text, options(radius, pace)).notes()).anyMatch(found -> found.contains(note));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,x,y,date,kind\\1,0,0,2024-01-01,A\\2,1,0,2024-01-01,A\\3,0,1,2024-01-02,B\\4,1,1,2024-01-02,B | 9
            time,id,x,y\\0,a,0,0\\0,b,1,1\\99,a,1,0\\100,b,0,1        | 9
            id,x,y,room_id\\1,0,0,7\\2,1,0,7\\3,0,1,8\\4,1,1,8        | 9
            source target\\1 2 0.5\\2 3 0.7                           |
            \\# name: karate\\# type: undirected\\1 2\\2 3            |
            """)
    void anOrdinaryTableGetsNoNote(String text, Double radius) {
        assertThat(table(text, options(radius, null)).notes()).isEmpty();
    }

    /** Scenarios of release 0.2.0 count a date and its clock as one column only if the year comes first. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            25/06/2024 10:00 a b\\25/06/2024 10:01 b c                | 2 | 3
            date,time,i,j\\25/06/2024,10:00,a,b\\25/06/2024,10:01,b,c | 2 | 3
            \\# seen in town\\25/06/2024 10:00 a b\\25/06/2024 10:01 b c  | 2 | 3
            2024-06-25 10:00 a b\\2024-06-25 10:01 b c                | 1 | 2
            date,time,i,j\\2024-06-25,10:00,a,b\\2024-06-25,10:01,b,c | 1 | 2
            date,time,i,j\\2024-06-25,10:00,a,b\\2024-06-25,10:01,b,c | 2 | 3
            """)
    void numberedColumnsKeepTheirMeaningBesideASplitDate(String text, int time, int source) {
        Map<String, String> roles = Map.of("time", "" + time, "source", "" + source, "target", "" + (source + 1));
        Graph graph = table(text, new ReadOptions("auto", null, null, false, roles, Pace.DEFAULT));
        assertThat(sketch(graph)).isEqualTo("a b c: a-b b-c");
        assertThat(graph.timeline().trace().seconds()).isEqualTo(60);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"from\" \"to\"\\\"1\" \"2\" 0.5\\\"2\" \"3\" 0.7\\\"3\" \"1\" 0.9",
                "\"from\",\"to\"\\\"1\",\"2\",\"50\"\\\"2\",\"3\",\"70\"\\\"3\",\"1\",\"90\""
            })
    void quotedEdgesWithAnUnnamedWeightHaveNoRowNames(String text) {
        assertThat(sketch(table(text, options(null, null)))).isEqualTo("1 2 3: 1-2 1-3 2-3");
    }

    @Test
    void contactsMayBeSortedByTheirFirstEnd() {
        Graph graph = table("900 1 5\\300 1 4\\700 2 5\\100 3 4\\500 4 5", options(null, 100.0));
        assertThat(graph.timeline().trace().seconds()).isEqualTo(800);
        assertThat(graph.notes()).noneMatch(note -> note.contains("more like the time"));
    }

    @Test
    void aRoleThatPlayedNoPartIsNamed() {
        Map<String, String> roles = Map.of("id", "1", "time", "2", "x", "3", "y", "4", "weight", "5");
        assertThat(table("a,0,0,0,7\\a,5,1,0,7", new ReadOptions("auto", 9.0, null, false, roles, Pace.DEFAULT))
                        .notes())
                .containsExactly("network.columns.weight is ignored: the file was read as movement");
        assertThat(table("a b", traceKeys(null, 20.0, "unlinked")).notes())
                .hasSize(2)
                .allMatch(note -> note.contains("is ignored"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,i,j\\12/06/2024 10:00,a,b\\13/06/2024 10:00,b,c               | 86400
            t,i,j\\1/2/2024,a,b\\2/13/2024,b,c                              | 3628800
            t;i;j\\31.12.2023 23:59:30;a;b\\01.01.2024 00:00:00,5;b;c       | 30.5
            t i j\\6/25/2024 12:30:00 AM a b\\6/25/2024 12:30:00 PM b c     | 43200
            t,i,j\\30-Jun-2024 10:00:00,a,b\\01-Jul-2024 10:00:05,b,c       | 86405
            t i j\\01-Feb-2024 10:00:00 a b\\02-Feb-2024 10:00:00 b c       | 86400
            date,time,i,j\\12/06/2024,10:00,a,b\\13/06/2024,10:01,b,c       | 86460
            day,time,i,j\\2024-06-12,10:00,a,b\\2024-06-13,10:01,b,c        | 86460
            \\# seen in the lab\\2024-06-12 10:00 a b\\2024-06-12 11:00 a b\\2024-06-13 10:01 b c | 86460
            t i j\\2024-06-12 10:00 a b\\2024-06-13 10:01 b c               | 86460
            t,i,j\\01/02/2024 10:00,a,b\\01/02/2024 10:01,b,c               | 60
            """)
    void oneDayPastTheTwelfthSettlesAllDates(String text, double seconds) {
        Graph graph = table(text, options(null, null));
        assertThat(sketch(graph)).isEqualTo("a b c: a-b b-c");
        assertThat(graph.timeline().trace().seconds()).isEqualTo(seconds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 CONN a b up bt\\5 CONN b a up wifi\\10 CONN a b down wifi\\30 CONN a b down bt\\40 CONN a c up bt | 3
            0 CONN a b up bt\\0 CONN a b up wifi\\10 CONN a b down bt\\40 CONN a c up bt                        | 5
            0 CONN a b up -61\\10 CONN a b down -90\\40 CONN a c up -70                                         | 1
            """)
    void aLinkHoldsWhileAnyRadioIsUp(String text, int rounds) {
        Timeline.Cursor cursor = table(text, options(null, 10.0)).cursor();
        assertThat(IntStream.range(0, 5)
                        .filter(round -> cursor.at(round).topology().arc(0, 1) >= 0))
                .hasSize(rounds);
    }

    @Test
    void aSensorOffItsTrackHasNoLinksIfAsked() {
        String text = "time,id,x,y\\0,post,0,0\\40,post,0,0\\10,car,1,0\\20,car,2,0";
        assertThat(linksByRound(table(text, traceKeys(9.0, null, "unlinked")))).containsExactly(0, 1, 1, 0, 0);
        Graph parked = table(text, traceKeys(9.0, null, "parked"));
        assertThat(linksByRound(parked)).containsExactly(1, 1, 1, 1, 1);
        assertThat(parked.notes()).isEmpty();
    }

    /** The drone comes down from 40 to 0, so it is within 25 of the post from a height of 20 on. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,id,x,y,z\\0,post,0,0,0\\0,drone,0,0,40\\40,drone,0,0,0",
                "0 40 0 9 0 9 0 40\\0 0 0 0 0\\0 1 0 0 40\\40 0 0 0 0\\40 1 0 0 0"
            })
    void aTracksHeightIsInterpolated(String text) {
        Graph graph = table(text, new ReadOptions("movement", 25.0, null, false, Map.of(), new Pace(10.0, 5)));
        assertThat(linksByRound(graph)).containsExactly(0, 0, 1, 1, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"[[false,true,false],[true,false,true],[false,true,false]]", "[[null,1,0],[1,null,2],[0,2,null]]"
            })
    void aMatrixInJsonMayHaveWordsForEntries(String text) {
        assertThat(sketch(read("matrix.json", text))).isEqualTo("0 1 2: 0-1 1-2");
    }

    private static List<Integer> linksByRound(Graph graph) {
        return IntStream.range(0, 5)
                .mapToObj(round -> graph.cursor().at(round).topology().links())
                .toList();
    }

    private Graph table(String text, ReadOptions options) {
        return read("table", text.replace('\\', '\n'), options);
    }

    private static ReadOptions options(Double radius, Double secondsPerRound) {
        return new ReadOptions("auto", radius, null, false, Map.of(), new Pace(secondsPerRound, 10));
    }

    private static ReadOptions traceKeys(Double radius, Double contactSeconds, String offTrack) {
        return new ReadOptions(
                "auto", radius, null, false, Map.of(), new Pace(10.0, 5), contactSeconds, offTrack, false);
    }
}
