package qmesh.input.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static qmesh.scenario.read.Loading.refusal;
import static qmesh.scenario.read.Loading.write;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OctaveTextTest {
    /** A bar stands for the end of a line. */
    private static final String WORKSPACE = """
            # Created by Octave 9.2.0, Mon Jun 03 10:00:00 2024 UTC <user@host>
            # name: full|# type: matrix|# rows: 2|# columns: 3| 1 2 3| 4 5 6||
            # name: sys|# type: class|# classname: ss|# length: 1
            # name: full|# type: cell|# rows: 1|# columns: 1|# name: <cell-element>|# type: scalar|9||
            # name: title|# type: sq_string|# elements: 1|# length: 5|a rig||
            # name: f|# type: function handle|@<anonymous>|@(x) k * x|# length: 1|# name: k|# type: scalar|2||
            # name: model|# type: scalar struct|# ndims: 2| 1 1|# length: 2
            # name: list|# type: cell|# rows: 1|# columns: 2
            # name: <cell-element>|# type: scalar|1|||# name: <cell-element>|# type: bool|1||
            # name: A|# type: global scalar|-1.5e-03||
            # name: whole|# type: int32 matrix|# ndims: 2| 2 2|  1|  2|  3|  4||
            # name: pages|# type: matrix|# ndims: 3| 2 1 2| 1| 2| 3| 4||
            # name: eye|# type: diagonal matrix|# rows: 2|# columns: 3|7|8||
            # name: sparse|# type: sparse matrix|# nnz: 2|# rows: 2|# columns: 2|2 1 5|1 2 6||
            # name: t|# type: double_range|# base, limit, increment|0 1 0.5||
            # name: e|# type: complex matrix|# rows: 1|# columns: 1| (1,2)||
            # name: gap|# type: matrix|# rows: 1|# columns: 2| 1 NA||
            # name: cut|# type: matrix|# rows: 2|# columns: 2| 1 2
            """;

    @TempDir
    Path folder;

    @Test
    void membersOfStructsAndObjectsAreNoVariablesOfTheFile() {
        assertThat(String.join(" ", ArrayFiles.names(at(""))))
                .isEqualTo("full sys title f model whole pages eye sparse t e gap cut");
        assertThat(ArrayFiles.names(at("model"))).containsExactly("list", "A");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            full    | [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]]
            model.A | [[-0.0015]]
            whole   | [[1.0, 3.0], [2.0, 4.0]]
            pages   | [[1.0, 3.0], [2.0, 4.0]]
            eye     | [[7.0, 0.0, 0.0], [0.0, 8.0, 0.0]]
            sparse  | [[0.0, 6.0], [5.0, 0.0]]
            """)
    void eachKindOfMatrixIsRead(String name, String rows) {
        assertThat(Arrays.deepToString(NumberFiles.matrix(at(name)))).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource({"sys, ssdata", "title, text", "t, save -v7", "e, complex", "gap, not a finite", "cut, cut short"})
    void anyOtherVariableIsRefusedWithItsCause(String name, String cause) {
        refusal(() -> NumberFiles.matrix(at(name))).contains("work.mat:" + name, cause);
    }

    private ArrayLocation at(String name) {
        return new ArrayLocation(write(folder.resolve("work.mat"), WORKSPACE.replace("|", "\r\n")), name);
    }
}
