package qmesh.network.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.input.InputException;
import qmesh.network.Graph;
import qmesh.network.Timeline;
import qmesh.network.Topology;
import qmesh.network.changing.Pace;
import qmesh.network.read.build.ReadOptions;

/** Contacts and movement, read round by round. */
class TracesTest extends Reading {
    private static final Path DATA = Path.of("../shared/data/traces");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "100 a b\n110 a b\n110 b c\n130 c a\n",
                "i;j;Time (s)\na;b;100\nb;c;119,5\nc;a;130\na;b;110\n",
                "timestamp source target\n2020-02-29 23:59:50 a b\n2020-03-01 00:00:00 a b\n2020-03-01 00:00:01 b c\n2020-03-01 00:00:20 c a\n",
                "time,node1,node2\n9:00:00,a,b\n9:00:10,a,b\n9:00:10,b,c\n9:00:30,c,a\n",
                "start end a b\n0 20 a b\n12 15 b c\n30 40 c a\n",
                "t1,t2,i,j\n0,20,a,b\n12,15,b,c\n30,40,c,a\n",
                "from,to,node1,node2\n0,20,a,b\n12,15,b,c\n30,40,c,a\n",
                "time_ms,u,v,duration_ms\n0,a,b,11000\n12000,b,c,3000\n30000,c,a,1000\n",
                "from,to,start_time,end_time\na,b,0,20\nb,c,12,15\nc,a,30,40\n",
                "start,end,badge,peer\n0,20,a,b\n12,15,b,c\n30,40,c,a\n",
                "time,a,b,state\n0,a,b,up\n10,b,c,up\n20,a,b,down\n20,b,c,down\n30,c,a,up\n",
                "state,from,to,time\nup,a,b,0\nup,b,c,10\ndown,a,b,20\ndown,b,c,20\nup,c,a,30\n",
                "0 a b up\n10 b c up\n20 a b down\n20 b c down\n30 c a up\n",
                ",contact_time,day,id1,id2\n0,100,1,a,b\n1,110,1,a,b\n2,110,1,b,c\n3,130,1,c,a\n",
                "time,u,v,duration\n0,a,b,11\n12,b,c,3\n30,c,a,1\n",
                "0 CONN a b up\n5 C M1 a c 100\n10 CONN b c up\n20 CONN b a down\n20 CONN b c down\n30 CONN c a up\n",
                "0 CONN a b up\n2 CONN b a up\n5 CONN a b down\n12 CONN b c up\n12 CONN b c down\n15 CONN b a down\n30 CONN c a up\n31 CONN c a down\n"
            })
    void aContactIsPresentInTheRoundsThatItTouches(String text) {
        Timeline.Cursor rounds =
                read("trace", text, paced(null, Map.of(), false)).cursor();
        assertThat(IntStream.range(0, 5).mapToObj(round -> sketch(rounds.at(round))))
                .containsExactly("a b c: a-b", "a b c: a-b b-c", "a b c:", "a b c: a-c", "a b c: a-b");
    }

    @Test
    void idsBeforeWholeTimesAreToldByHowLittleEachSensorMoves() {
        String text = "0 0 5 5\n0 1 6 5\n0 2 7 5\n1 0 80 9\n1 1 80 8\n1 2 80 7\n";
        for (String format : List.of("auto", "movement")) {
            Graph graph = readOrFollowAdvice(
                    "trace", text, new ReadOptions(format, 100.0, null), "movement (id, time, x, y)");
            assertThat(sketch(graph)).isEqualTo("0 1: 0-1");
        }
    }

    @Test
    void movementOfBadgesIsNotTakenForEdgesOrPositions() {
        String text = "0 1460 5 5\n0 1616 6 5\n0 1645 80 5\n10 1460 5 6\n10 1616 6 6\n10 1645 80 6\n";
        assertThatThrownBy(() -> read("trace", text)).hasMessageContaining("network.format = movement");
        assertThat(sketch(readOrFollowAdvice("trace", text, radius(3), "movement (time, id, x, y)")))
                .isEqualTo("1460 1616 1645: 1460-1616");
    }

    /** The first round alone has more rows than are surveyed. */
    @Test
    void contactsInNumberedRoundsAreNotTakenForEdges() {
        String text = IntStream.range(0, 12_000)
                .mapToObj(i -> i / 6000 + " 0 " + (1 + i % 6000) + "\n")
                .collect(Collectors.joining());
        Graph graph = readOrFollowAdvice("trace", text, ReadOptions.AUTO, "contacts (time, a, b)");
        assertThat(graph.topology().links()).isEqualTo(6000);
    }

    @Test
    void contactsGetANoteOnlyIfTheyMayBeAnEdgeList() {
        assertThat(read("trace", "start,end,a,b\n0,20,p,q\n12,15,q,r\n").notes())
                .isEmpty();
        assertThat(read("trace", "source,target,start,end\np,q,0,20\nq,r,12,15\n")
                        .notes())
                .singleElement()
                .asString()
                .contains("for links that always hold");
    }

    @Test
    void aDirectedContactLeadsOneWay() {
        Topology union = read("trace", "t i j\n0 a b\n9 b c\n", paced(null, Map.of(), true))
                .topology();
        assertThat(List.of(union.arc(0, 1) >= 0, union.arc(1, 0) >= 0)).containsExactly(true, false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,id,x,y\n0,0,0,0\n0,1,5,5\n20,0,40,0\n30,0,40,30\n",
                "run,time,user,x,y\n1,0,0,0,0\n1,0,1,5,5\n1,20,0,40,0\n1,30,0,40,30\n",
                "Y (m)\tX (m)\tRobot\tt\n0\t0\t0\t7\n30\t40\t0\t37\n5\t5\t1\t7\n0\t40\t0\t27\n",
                "0.0 0.0 0.0 20.0 40.0 0.0 30.0 40.0 30.0\n0.0 5.5 5.0 1.0 5.0 5.0\n",
                "#3D\n0.0 0.0 0.0 0.0 20.0 40.0 0.0 0.0 30.0 40.0 30.0 0.0\n0.0 5.5 5.0 0.0 1.0 5.0 5.0 0.0\n",
                """
                $node_(0) set X_ 0.0
                $node_(0) set Y_ 0.0
                $node_(1) set X_ 5
                $node_(1) set Y_ 5
                $god_ set-dist 0 1 1
                $ns_ at 20.0 "$node_(0) setdest 40.0 30.0 3.0"
                # $ns_ at 5.0 "$node_(1) setdest 9 9 9"
                $ns_ at 0.0 "$node_(0) setdest 1000.0 0.0 2.0"
                """
            })
    void aSensorMovesInStraightLinesBetweenItsFixes(String text) {
        Timeline.Cursor rounds =
                read("trace", text, paced(20.0, Map.of(), false)).cursor();
        assertThat(rounds.at(1).positions()).containsExactly(20, 0, 5, 5);
        assertThat(rounds.at(3).positions()).containsExactly(40, 30, 5, 5);
        assertThat(IntStream.range(0, 4)
                        .map(round -> rounds.at(round).topology().links()))
                .containsExactly(1, 1, 0, 0);
        assertThatThrownBy(() -> read("trace", text)).hasMessageContaining("set network.radius");
    }

    @Test
    void anNs2NodeWaitsAtItsGoalAndJumpsWhenItIsSet() {
        Timeline.Cursor rounds = read("trace", """
                $node_(0) set X_ 0
                $node_(0) set Y_ 0
                $ns at 0 "$node_(0) setdest 3 4 1"
                $ns at 20 "$node_(0) set X_ 50"
                """, paced(1.0, Map.of(), false)).cursor();
        assertThat(rounds.at(1).positions()).containsExactly(3, 4);
        assertThat(rounds.at(2).positions()).containsExactly(50, 4);
    }

    @Test
    void columnsSettleATraceWithoutAHeader() {
        String text = "1 2 0 20\n2 3 12 15\n1 2 30 40\n1 2 45 46\n";
        assertThat(sketch(readOrFollowAdvice("trace", text, paced(null, Map.of(), false), "contacts (a, b, start, end)")
                        .cursor()
                        .at(2)))
                .isEqualTo("1 2 3:");
        Graph named = read(
                "trace",
                "wann,wer,wen\n0,a,b\n10,b,c\n",
                paced(null, Map.of("time", "wann", "source", "2", "target", "Wen"), false));
        assertThat(sketch(named.cursor().at(1))).isEqualTo("a b c: b-c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source,target,time\na,b,5\nb,a,7\nb,c,3\n",
                "date,from,to\n3/4/2020,a,b\n5/4/2020,b,c\n",
                "time,src,dst,pdr\n0,a,b,0.5\n1,a,b,0.7\n1,b,c,1\n",
                "start,end,port1,port2\na,b,1,2\nb,c,1,3\n",
                "start,end,length,lanes\na,b,3,2\nb,c,4,2\n"
            })
    void anEdgeListWithTimesAmongItsAttributesIsNoTrace(String text) {
        Graph graph = read("roads", text);
        assertThat(sketch(graph)).isEqualTo("a b c: a-b b-c");
        assertThat(graph.changes()).isFalse();
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of("time,a,b\nnoon,1,2\nlater,2,3\n", "line 2: \"noon\" is not a time"),
                Arguments.of(
                        "time,source,target\n01/02/2020 10:00,1,2\n02/02/2020 10:00,2,3\n",
                        "its day or its month first"),
                Arguments.of("t,i,j\n0,1,2\n10:00,2,3\n", "line 3: \"10:00\" is not a time like the first"),
                Arguments.of(
                        "t,i,j\n0,1,2\n\"1,200\",2,3\n",
                        "line 3: \"1,200\" may have a decimal comma or a thousands mark"),
                Arguments.of("t,i,j\n0,1,2\n0,3,-1\n", "\"-1\" is an unlikely id"),
                Arguments.of("start,end,a,b\n0,5,1,2\n6,9,,3\n", "line 3: a contact needs two ids"),
                Arguments.of("minute,a,b\n0,1,2\n0,2,3\n5,3,4\n9,1,2\n", "{time = 1}"),
                Arguments.of(
                        "31220 558 567\n31220 567 574\n31240 632 818\n31240 558 567\n", "network.format = contacts"),
                Arguments.of("t,i,j\n0,1,2\n,2,3\n", "line 3: the time is missing"),
                Arguments.of("t,i,j\n0,1,2\n5,2\n", "line 3: a contact needs two ids"),
                Arguments.of("start,end,a,b\n0,5,1,2\n9,5,2,3\n", "line 3: the contact ends before it starts"),
                Arguments.of("0 CONN 1 2 up\n5 CONN 1 2 sideways\n", "line 2: expected a time, CONN"),
                Arguments.of("0 CONN 1 2 up\nsoon CONN 1 2 down\n", "line 2: \"soon\" is not a time"),
                Arguments.of("time,id,x,y\n0,a,1,2\nnoon,a,2,3\n", "line 3: \"noon\" is not a time"),
                Arguments.of("time,id,x,y\n0,a,1,2\n5,a,2,\n", "line 3: the position's y is missing"),
                Arguments.of("$node_($i) set X_ $xx\n", "line 1: expected a node's number"),
                Arguments.of("$node_(0) set X_ 1\n", "node \"0\" is never given both"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void aFaultyTraceIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read("trace", text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"hospital.tsv.gz, 75, 1139", "haggle.tsv.gz, 12, 66"})
    void aPublishedTraceNeedsNoSetting(String name, int sensors, int links) {
        assumeTrue(Files.isDirectory(DATA), DATA + " is absent");
        Graph graph = GraphFiles.read(DATA.resolve(name), ReadOptions.AUTO);
        assertThat(List.of(graph.topology().sensors(), graph.topology().links()))
                .containsExactly(sensors, links);
        assertThat(graph.changes()).isTrue();
    }

    /** BonnMotion's comments in the file give the times of arrival: the first is at 91.9 s, and the next start at 119.4 s. */
    @Test
    void aPublishedNodeRestsWhereBonnMotionSaysThatItDoes() {
        assumeTrue(Files.isDirectory(DATA), DATA + " is absent");
        Timeline.Cursor rounds = GraphFiles.read(DATA.resolve("one-node.ns_movements"), paced(1.0, Map.of(), false))
                .cursor();
        assertThat(rounds.at(9).positions()[0]).isCloseTo(329.824276 + 48.551151 * 90 / 91.877460, within(1e-5));
        assertThat(rounds.at(11).positions()).containsExactly(new double[] {378.375427, 45.592863}, within(1e-6));
    }

    /** Ten seconds a round. */
    private static ReadOptions paced(Double radius, Map<String, String> columns, boolean directed) {
        return new ReadOptions("auto", radius, null, directed, columns, new Pace(10.0, 100));
    }
}
