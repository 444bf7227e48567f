package qmesh.input.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static qmesh.scenario.read.Loading.refusal;
import static qmesh.scenario.read.Loading.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.input.arrays.ArrayLocation;

/** In the texts of these tests, ~ ends a line. */
class LogFileTest {
    private static final String TWO_STEPS = "[1.5, 7.0, 2.5] [2.5, 8.0, 3.5]";

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,level,valve~0,1.5,7~1,2.5,8~2,3.5,9",
                "Rig 2~Samples,3~Gains,1,2~~t,level,valve~s,cm,1~0,1.5,7~1,2.5,8~2,3.5,9~,,~,,",
                "Time;Level;Valve;Remark~10:00:00;1,5;7;~10:00:01;2,5;8;wet, cold~10:00:02;3,5;9;",
                "\"t\",\"level\",\"valve\"~\"0\",\"1,5\",\"7\"~\"1\",\"2,5\",\"8\"~\"2\",\"3,5\",\"9\"",
                "# rig 2~# t level valve~# s cm V~0 1.5 7~1 2.5 8~2 3.5 9",
                "%time,level,valve~0,1.5,7~1,2.5,8~2,3.5,9",
                "#\tlevel\tvalve~1\t1.5\t7~2\t2.5\t8~3\t3.5\t9",
                "Level,level (cm),VALVE [%]~0,1.5,7~1,2.5,8~2,3.5,9",
                "t [s] level [cm] valve (V)~0 1.5 7~1 2.5 8~2 3.5 9~3 4.",
                "stamp level valve~2024-03-01 10:00:00 1.5 7~2024-03-01 10:00:01 2.5 8~2024-03-01 10:00:02 3.5 9",
                "date time level valve~2024-03-01 10:00:00 1.5 7~2024-03-01 10:00:01 2.5 8~2024-03-01 10:00:02 3.5 9",
                ",mode,level,valve,valve 2~0,auto,1.5,7,~1,auto,2.5,8,~2,hand,3.5,9,",
                "t\t\tlevel\tvalve~0\t1.5\t\t7~1\t2.5\t\t8~2\t3.5\t\t9",
                ",,,~,t,level,valve~,0,1.5,7~,1,2.5,8~,2,3.5,9",
                "t,level,valve~0,1.5,7~~1,2.5,8~~2,3.5,9~Total,7.5,24~Logging stopped",
                "Inputs,,Outputs~t,valve,level~0,7,1.5~1,8,2.5~2,9,3.5",
                "\"level\" \"valve\"~\"1\" 1.5 7~\"2\" 2.5 8~\"3\" 3.5 9",
                "Samples,3,3~X0,0,0~Delta_X,1,1~t,level,valve~0,1.5,7~1,2.5,8~2,3.5,9",
                "t,level,valve~0,1.5,7~1,2.5,8~2,3.5,9~Max,3.5,9",
                "t,level,valve~Min,1.5,7~Max,3.5,9~0,1.5,7~1,2.5,8~2,3.5,9",
                "t\tlevel\tvalve~\t\t~0\t1.5\t7~1\t2.5\t8~2\t3.5\t9~\t\t~\t\t~\t\t~\t\t~\t\t",
                "level,valve,~1.5,7,a~2.5,8,b~3.5,9,c",
                "level,valve~1.5,7~2.5,8~3.5,9"
            })
    void namedColumnsAreFoundHoweverTheLogWasSaved(String text) {
        assertThat(shown(read(text, "level", "valve", "", 1))).isEqualTo(TWO_STEPS);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1.5,7~1,2.5,8~2,3.5,9",
                "Unit,V,V~Samples,3,3~X0,0,0~Delta_X,1,1~t,a,b~0,1.5,7~1,2.5,8~2,3.5,9",
                "Samples,3,all~a,b,b~0,1.5,7~1,2.5,8~2,3.5,9",
                "0,1,2~0.0,1.5,7.0~1.0,2.5,8.0~2.0,3.5,9.0",
                "Time (s) Tank level Valve~0 1.5 7~1 2.5 8~2 3.5 9",
                "10:00:00.100\t1.5\t7~10:00:00.200\t2.5\t8~10:00:00.300\t3.5\t9"
            })
    void numbersCountColumnsFromOne(String text) {
        assertThat(shown(read(text, "2", "3", "1", 1))).isEqualTo(TWO_STEPS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "n/a", "#DIV/0!", "#NV", "-inf", "--"})
    void aMissingValueLeavesOutItsTransitions(String mark) {
        LogFile log = read("x,u~1,5~" + mark + ",6~3,7~4," + mark + "~5,9~6,TRUE~7,0", "x", "u", "", 1);
        assertThat(shown(log)).isEqualTo("[3.0, 7.0, 4.0] [5.0, 9.0, 6.0] [6.0, 1.0, 7.0]");
        assertThat(log.leftOut()).isEqualTo(3);
    }

    @Test
    void aBlankFieldFarDownATableOfTabsKeepsItsColumn() {
        String rows = IntStream.range(0, 300)
                .mapToObj(k -> k + "\t" + (k == 250 ? "" : k) + "\t" + -k + "\t1")
                .collect(Collectors.joining("~"));
        LogFile log = read("t\tx\tu\tz~" + rows, "x", "u", "t", 1);
        assertThat(log.leftOut()).isEqualTo(2);
        assertThat(log.entry(249, 0)).isEqualTo(251);
    }

    @ParameterizedTest
    @ValueSource(strings = {",", "x,u", "restarted"})
    void withoutATimeNoTransitionSpansARowThatIsNoSample(String row) {
        assertThat(shown(read("x,u~1,5~2,6~3,7~" + row + "~8,7~9,8", "x", "u", "", 1)))
                .isEqualTo("[1.0, 5.0, 2.0] [2.0, 6.0, 3.0] [8.0, 7.0, 9.0]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# valve stuck"})
    void anEmptyLineIsPassedOverWithAWarningUnlessTheTimeDecides(String line) {
        String text = "t,x,u~0,1.5,7~" + line + "~1,2.5,8~2,3.5,9";
        assertThat(shown(read(text, "x", "u", "t", 1))).isEqualTo(TWO_STEPS);
        assertThat(warnings).isEmpty();
        assertThat(shown(read(text, "x", "u", "", 1))).isEqualTo(TWO_STEPS);
        assertThat(warnings).singleElement().asString().contains("line 3", "data.time");
    }

    @Test
    void aRowOfBareTabsIsAMissingSample() {
        assertThat(shown(read("x\tu~1\t5~2\t6~\t~8\t7~9\t8", "x", "u", "", 1)))
                .isEqualTo("[1.0, 5.0, 2.0] [8.0, 7.0, 9.0]");
    }

    @Test
    void aFirstRowOfMissingValuesIsRowZero() {
        assertThat(shown(read("x,u~NA,NA~1,1~2,2~3,4~4,4~5,5", "x", "u", "", 2)))
                .isEqualTo("[2.0, 3.0, 4.0]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,012.50;2,000,000", "1.012,50;2.000.000", "1 012,50;2 000 000", "1'012.50;2'000'000"})
    void thousandsMarksAreReadWhereTheyAreClear(String row) {
        assertThat(shown(read("x;u~" + row + "~987;1", "x", "u", "", 1))).isEqualTo("[1012.5, 2000000.0, 987.0]");
    }

    @Test
    void oneDateSettlesTheOrderOfDayAndMonthForTheRest() {
        String days = IntStream.of(30, 1, 2, 3)
                .mapToObj(day -> day + (day == 30 ? "/09" : "/10") + "/2024,1,2~")
                .collect(Collectors.joining());
        assertThat(read("t,x,u~" + days + "3/11/2024,1,2", "x", "u", "t", 1).episodes())
                .isEqualTo(2);
    }

    @Test
    void eachEpisodeIsThinnedFromItsOwnFirstRow() {
        String text = "t,x,u~0,0,1~1,,2~2,2,3~3.75,3,4~4.25,4,5~5.25,5,6~7.1,6,7~8.1,7,8~9.1,8,9~9.5,9,1~0,10,1";
        LogFile log = read(text, "x", "u", "t", 2);
        assertThat(shown(log)).isEqualTo("[0.0, 1.5, 2.0] [2.0, 3.5, 4.0] [6.0, 7.5, 8.0]");
        assertThat(log.episodes()).isEqualTo(4);
        assertThat(log.leftOut()).isZero();
        assertThat(IntStream.range(0, 3).mapToObj(log::continues)).containsExactly(false, true, false);
    }

    @Test
    void aRowWithItsNextStateIsATransitionFromTheStatesOrigin() {
        Path file = write(folder.resolve("log.csv"), "x,u,x'\n1,10,5\n3,,7\n8,20,2\n");
        LogRecipe recipe = new LogRecipe(
                choices("data.state", "x"),
                choices("data.input", "u"),
                choices("data.next", "x'"),
                List.of(),
                1,
                List.of());
        assertThat(shown(new LogFile(new ArrayLocation(file, ""), recipe, warnings)))
                .isEqualTo("[-3.0, -5.0, 1.0] [4.0, 5.0, -2.0]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2024-02-29T23:59:59.5Z | 2024-03-01T00:00:00.25Z | 0.75",
                "2024-03-31 01:59:59+01:00 | 2024-03-31 03:00:01+02:00 | 2",
                "01/02/2024 23:59 | 02/02/2024 00:01 | 120",
                "1/2/24 11:59:58 PM | 1/3/24 12:00:01 AM | 3",
                "31.12.2023 23:59:59,5 | 01.01.2024 00:00:00,0 | 0.5",
                "Thu Feb 29 23:59:59 2024 | Fri Mar  1 00:00:04 2024 | 5",
                "31-Jan-2024 23:59:59 | 01-Feb-2024 00:00:00 | 1",
                "0 days 23:59:59.900000 | 1 days 00:00:00 | 0.1",
                "11:59:59 AM | 12:00:00 PM | 1",
                "23:59:59 | 00:00:01 | 2",
                "59:59.5 | 00:00.0 | 0.5",
                "20240131_235959 | 20240201_000001 | 2",
                "31.01.2024 23.59.59 | 01.02.2024 00.00.01 | 2",
                "12:59.5 | 13:00.0 | 0.5",
                "10:00:00:900 | 10:00:01:100 | 0.2",
                "2024-03-01 10:00:00 UTC | 2024-03-01 10:00:02 UTC | 2",
                "2024-01-31 | 2024-02-01 | 86400"
            })
    void theStepBetweenTwoTimesIsInSeconds(String first, String second, double step) {
        LogFile log = read("t;x;u~" + first + ";1;2~" + second + ";3;4", "x", "u", "t", 1);
        assertThat(log.step()).isCloseTo(step, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,x,x,u~0,1,2,3~1,4,5,6 | fits columns 2 and 3",
                "t,x',u~0,1,2~1,4,5 | its columns are \"t\", \"x'\", \"u\"",
                "0,1,2~1,4,5 | 3 columns without names",
                "t,x,u~0,1.5,2~1,oops,5~2,1.5,2~3,1,2~4,1,2 | line 3: \"oops\" under \"x\" is not a number",
                "t,x,u~0,err,2~1,1,5~2,1.5,2~3,1,2 | line 2: \"err\"",
                "t,x,u~0,1,5,2,5~1,2,5,3,5 | the header has 3 names and the rows have 5 values",
                "t x u valve state~0 1 2 3~1 4 5 6 | the header has 5 names",
                "t x u~0 1 2~1 5~2 4 5~3 4 5 | line 3: the row has 2 values",
                "t;x;u~0;1.234;2,5~1;4;5 | both points and commas",
                "t,x,u~0,\"1,234\",2~1,999,5 | decimal commas or thousands marks",
                "t;x;u~0;987;2~1;1.012;5 | \"1.012\" under \"x\" may have decimals or a thousands mark",
                "t\tx\tu~0\t987\t2~1\t1,012\t5 | may have decimals or a thousands mark",
                "t;x;u~0;1,234.5;2~1;999.5;1,012 | both points and commas",
                "t,x,u~2,1,2~1,4,5~0,4,5 | oldest row first",
                "t,x,u~10:00,1,2~10:00,4,5~10:00,4,5 | mostly repeats",
                "t,x,u~0,1,2~noon,4,5~2,1,1 | line 3: \"noon\" under \"t\" is not a time",
                "t,x,u~0,1,~1,4, | data.input names \"u\", which has no values",
                "t,x,u | holds no numbers"
            })
    void whatIsUnclearIsRefusedWithItsPlace(String text, String message) {
        refusal(() -> read(text, "x", "u", "t", 1)).contains("log.txt", message);
    }

    @ParameterizedTest
    @CsvSource({
        "log.mat, '', run.x, run.u, run.t",
        "log.mat, run, x(1)|x(2), u, t",
        "log.mat, run, pages, u, ''",
        "log.npz, '', x, u, ''",
        "log.npy, '', 1|2, 3, ''"
    })
    void theLongerSideOfAnArrayIsTime(String file, String struct, String state, String input, String time) {
        LogFile log = array(file, struct, state, input, time);
        assertThat(shown(log)).isEqualTo("[1.5, 10.0, 7.0, 2.5, 20.0] [4.5, 40.0, 6.0, 5.5, 50.0]");
        assertThat(log.leftOut()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "log.mat | y | note (no numbers), run.x (2 x 5), run.u (4 x 1)",
                "log.mat | 1 | no single array",
                "log.mat | run.cube | 2 x 3 x 4",
                "log.mat | run.short | has 4 samples, but \"run.short\" has 3",
                "log.mat | run.x(3) | only 2 columns",
                "log.mat | run | a struct",
                "log.npy | x | numbers of its columns, from 1 to 3"
            })
    void anArrayThatIsNoSignalIsRefused(String file, String state, String message) {
        refusal(() -> array(file, "", state, "run.u", "")).contains(file, message);
    }

    @Test
    void sensorsGetAFileEachOrTakeTurns() {
        TransitionLog log = new TransitionLog(List.of(
                read("x,u~1,0~2,0~3,0~4,0", "x", "u", "", 1),
                read("x,u~9,0", "x", "u", "", 1),
                read("x,u~5,0~6,-2~7,0", "x", "u", "", 1)));
        assertThat(share(log, 3, 0)).containsExactly(1.0, 2.0, 3.0);
        assertThat(share(log, 3, 1)).isEmpty();
        assertThat(share(log, 3, 2)).containsExactly(5.0, 6.0);
        assertThat(share(log, 2, 0)).containsExactly(1.0, 3.0, 6.0);
        assertThat(share(log, 2, 1)).containsExactly(2.0, 5.0);
        assertThat(IntStream.of(1, 2, 3, 4, 9).map(log::longestShare)).containsExactly(5, 3, 3, 2, 1);
        assertThat(log.scale()).containsExactly(3, Math.sqrt(0.8));
    }

    private static List<Double> share(TransitionLog log, int sensors, int sensor) {
        List<Double> states = new ArrayList<>();
        for (double[] y = new double[3]; log.deal(sensors, sensor, states.size(), y); ) {
            states.add(y[0]);
        }
        return states;
    }

    private LogFile read(String text, String state, String input, String time, int every) {
        Path file = write(folder.resolve("log.txt"), text.replace('~', '\n') + "\n");
        return new LogFile(new ArrayLocation(file, ""), recipe(state, input, time, every), warnings);
    }

    private LogFile array(String file, String struct, String state, String input, String time) {
        ArrayLocation location = new ArrayLocation(Path.of("src/test/resources/arrays", file), struct);
        return new LogFile(location, recipe(state, input, time, 1), warnings);
    }

    private static LogRecipe recipe(String state, String input, String time, int every) {
        return new LogRecipe(
                choices("data.state", state),
                choices("data.input", input),
                List.of(),
                choices("data.time", time),
                every,
                List.of(0.0));
    }

    private static List<ColumnChoice> choices(String key, String names) {
        return Arrays.stream(names.split("\\|"))
                .filter(name -> !name.isEmpty())
                .map(name -> new ColumnChoice(key, name, false))
                .toList();
    }

    private static String shown(LogFile file) {
        List<String> transitions = new ArrayList<>();
        new TransitionLog(List.of(file)).forEach(y -> transitions.add(Arrays.toString(y)));
        return String.join(" ", transitions);
    }
}
