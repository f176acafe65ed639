package org.trispline.rule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.InputException;
import org.trispline.rule.internal.Gauss;
import org.trispline.spline.Fans;
import org.trispline.spline.LocalBasis;

class RuleFileTest {
    @TempDir
    Path folder;

    /** A tilde stands for a line end. */
    private RuleFile read(String text) throws IOException {
        return RuleFile.read(Files.writeString(folder.resolve("mine.txt"), text.replace('~', '\n')));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1/3 1/3 -9/16~0.2 0.2 25/48~0.6 0.2 25/48~0.2 0.6 25/48",
                "-9/32,1/3,1/3~25/96,.2,.2~25/96,.6,.2~25/96,.2,.6",
                "Cubic rule~4~1 1/3 1/3 -9/16 # centre~~2 .2 .2 25/48~3 .6 .2 25/48~4 .2 .6 25/48",
                "sep=;~x;y;Gewicht~1/3;1/3;-0,5625~0,2;0,2;25/48~0,6;0,2;25/48~0,2;0,6;25/48",
                "1/3\t1/3\t-0,5625~0,2\t0,2\t25/48~0,6\t0,2\t25/48~0,2\t0,6\t25/48",
                "1/3,1/3,\"-0,5625\"~\"0,2\",\"0,2\",25/48~\"0,6\",\"0,2\",25/48~\"0,2\",\"0,6\",25/48",
                "! Fortran~1/3 1/3 -5.625D-01~2.0d-1 0.2_dp 25/48~6.D-1 .2 25/48~.2 .6 25/48",
                "{1/3, 1/3, 1/3, -9/16},~{.6, .2, .2, 25/48},~{.2, .6, .2, 25/48},~{.2, .2, .6, 25/48}",
                ",y,weight,x~0,1/3,-9/16,1/3~1,.2,25/48,.2~2,.2,25/48,.6~3,.6,25/48,.2",
                "-1/3 -1/3 -9/8~-.6 -.6 25/24~.2 -.6 25/24~-.6 .2 25/24",
                "-9/16 1/3 1/3 1/3~25/48 .6 .2 .2",
                "x,y,w,Remarks~1/3,1/3,-9/16,centre~.2,.2,25/48,~.6,.2,25/48,\"see p. 3, \"\"#2\"\"\"~.2,.6,25/48,100%",
                "Cubic~Note;y;Orbit;x;Weight~\"a;~b\";1/3;1;1/3;-0,5625~;0,2;2;0,2;25/48~7;0,2;2;0,6;25/48~;0,6;2;0,2;25/48",
                "# x y w source~1/3 1/3 -9/16 Table 2~.2 .2 25/48 Table 3~# ok~.6 .2 25/48~.2 .6 25/48 ibid.",
                "| node | x | y | w |~|---|---|---|---|~| A 1 | 1/3 | 1/3 | -9/16 |~| B | .2 | .2 | 25/48 |~| C | .6 | .2 | 25/48 |~| D | .2 | .6 | 25/48 |",
                "x,y,l1,l2,l3,w~1/3,1/3,1/3,1/3,1/3,-9/16~.2,.2,.6,.2,.2,25/48~.6,.2,.2,.6,.2,25/48~.2,.6,.2,.2,.6,25/48",
                "S3 1/3 1/3 -9/16 Table 2~S21 .2 .2 25/48 Table 2~S21 .6 .2 25/48 Table 3~S21 .2 .6 25/48 Table 3",
                "x;y;Gewicht;Notiz~1/3;1/3;-0,5625;~0,2;0,2;25/48;2 mal geprüft~0,6;0,2;25/48;~0,2;0,6;25/48;",
                "(1/3, 1/3) -9/16~(.2, .2) 25/48~(.6, .2) 25 / 48 // edge~(.2,.6) 25/48",
                "Degree 3, 4 points, Strang 1973, Table 2~1/3 1/3 -9/16~.2 .2 25/48~.6 .2 25/48~.2 .6 25/48",
                "# w y x, \"exact~-9/16,1/3,1/3~25/48,.2,.2~25/48,.2,.6~25/48,.6,.2",
                "# mine~trispline-rule 1~centre -9/16~median 0.2 25/48"
            })
    void readsOneRuleInManySpellings(String text) throws IOException {
        Rule rule = read(text).rule();
        Rule expected = Rules.theorem(3);
        assertEquals(List.of(4, 3, true), List.of(rule.size(), rule.degree(), rule.isSymmetric()));
        assertEquals(expected.weight(0), rule.weight(0), 1e-16);
        assertEquals(expected.xi(1), rule.xi(1), 1e-15);
    }

    @Test
    void aColumnOfRemarksIsIgnored() throws IOException {
        RuleFile file = read("""
                l1,l2,l3,weight,Remarks
                0.8168475729804585,0.09157621350977074,0.09157621350977074,0.10995174365532187,checked
                0.09157621350977074,0.09157621350977074,0.8168475729804585,0.10995174365532187,checked
                0.09157621350977074,0.8168475729804585,0.09157621350977074,0.10995174365532187,checked
                0.10810301816807022,0.4459484909159649,0.4459484909159649,0.22338158967801147,checked
                0.4459484909159649,0.4459484909159649,0.10810301816807022,0.22338158967801147,checked
                0.4459484909159649,0.10810301816807022,0.4459484909159649,0.22338158967801147,checked
                """);
        assertEquals(List.of(6, 4), List.of(file.rule().size(), file.check().degree()));
        assertEquals(
                "barycentric nodes in columns 1, 2, 3, with weights in column 4 that sum to 1; "
                        + "the other columns are ignored",
                file.reading());
    }

    @Test
    void theDegreeDecidesWhereTwoColumnsCouldBeWeights() throws IOException {
        assertEquals(
                "Cartesian nodes on the triangle (0,0), (1,0), (0,1) in columns 1, 2, "
                        + "with weights in column 3 that sum to 1/2",
                read("1/6 1/6 1/6~2/3 1/6 1/6~1/6 2/3 1/6").reading());
        assertEquals(
                "barycentric nodes in columns 2, 3, 4, with weights in column 1 that sum to 1",
                read("1/3 .5 .5 0~1/3 0 .5 .5~1/3 .5 0 .5").reading());
    }

    @Test
    void aHeaderSettlesWhatTheNumbersCannot() throws IOException {
        String rows = "0.25 0.1 0.4~0.75 0.1 0.6";
        assertTrue(assertThrows(InputException.class, () -> read(rows))
                .getMessage()
                .contains("two ways"));
        assertEquals(0.4, read("# x y w~" + rows).rule().weight(0));
        assertEquals(0.4, read("w y x~" + rows).rule().xi(0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "# nothing | no nodes",
                "1/3 1/3 | line 1: it has 2 numbers",
                "0.2 0.2 0.5~0.6 0.2 | line 2: it has 2 numbers",
                "0.2 0.2 0.5~0.6 O.2 0.5 | line 2: 'O.2' is not a number",
                "1/3 1/3 NaN | 'NaN' is not a number",
                "1/3 1/3 1/0 | '1/0' is not a number",
                "#DIV/0!,1/3,-9/32~.2,.2,25/96~.6,.2,25/96~.2,.6,25/96 | line 1: '#DIV/0!' is not a number",
                ".2,.2,25/96~.6,.2,25/96~.2,.6,25/96 | sum to 0.78125",
                "1/3;1/3;1~#NV;0,2;0,2 | line 2: '#NV' is not a number",
                "1/3 1/3 0.7 | sum to 0.7",
                "3~.2 .2 .5~.4 .4 .5 | announces 3 nodes, but 2 follow",
                "l1 l2 l3 w~.6 .2 .2 .5~.2 .6 .3 .5 | line 3: the barycentric coordinates",
                "x y w~3 4 .5~5 6 .5 | outside the triangle",
                "1/6 1/6 2/3~1/6 2/3 1/6~2/3 1/6 1/6 | two ways",
                "id,x,y,w,note~a,.2,.2,.5,ok~b,.6,O.2,.5,ok | line 3: 'O.2' is not a number",
                "id,x,y,w,note~a,.2,.2,.5,ok~b,.6,,.5,7 | line 3: it has 2 numbers",
                "id,x,y,w,note~a,.2,.2,.5,ok~b,.6,.2,.4,ok | weights in column 4 sum to 0.9",
                "l1,l2,l3,w~.5,.5,0,tbd~.5,0,.5,tbd~0,.5,.5,tbd | line 2: 'tbd' is not a number",
                ".5 .5 0 NaN~.5 0 .5 NaN~0 .5 .5 NaN | line 1: 'NaN' is not a number",
                "trispline-rule 2~centre 1 | line 1: this is not version 1",
                "trispline-rule 1~median 0.2 | line 2: write 'median THETA WEIGHT'",
                "trispline-rule 1~general 0.2 0.2 1/6 | coincide",
                "trispline-rule 1~median 0.2 0.333123456789 | missing orbit"
            })
    void namesTheFault(String text, String expected) {
        String message = assertThrows(InputException.class, () -> read(text)).getMessage();
        assertTrue(message.contains("mine.txt") && message.contains(expected), message);
    }

    @ParameterizedTest
    @CsvSource({"5, 4", "5, 8", "12, 6", "12, 8", "20, 8", "20, 12", "20, 15"})
    void roundedRulesAreJudgedToTheirDigits(int degree, int digits) throws IOException {
        Rule rule = Rules.symmetric(degree);
        String line = "%1$s %1$s %1$s~".formatted("%." + digits + "f");
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < rule.size(); i++) {
            text.append(String.format(Locale.ROOT, line, rule.xi(i), rule.eta(i), rule.weight(i) / 2));
        }
        RuleCheck check = read(text.toString()).check();
        assertEquals(degree, check.degree());
        assertTrue(check.symmetric() && check.positive() && check.interior());
        LocalBasis basis = LocalBasis.of(Fans.onThree(1));
        assertEquals(RuleCheck.Verdict.INEXACT, check.verdict(basis, Form.STIFFNESS));
        if (digits != 12) {
            assertEquals(
                    digits > 12 ? RuleCheck.Verdict.EXACT : RuleCheck.Verdict.EXACT_TO_ITS_DIGITS,
                    check.verdict(basis, Form.INTEGRAL));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.rule", "a.csv", "a.txt"})
    void whatIsWrittenReadsBackBitForBit(String name) {
        for (Rule rule : List.of(Rules.symmetric(1), Rules.theorem(2), Rules.theorem(3), Rules.symmetric(17))) {
            RuleFile.write(rule, folder.resolve(name));
            assertEquals(rule, Rules.read(folder.resolve(name)));
            assertEquals(
                    rule.degree(), RuleFile.read(folder.resolve(name)).check().degree());
        }
    }

    @Test
    void onlySymmetricRulesAreWrittenAsOrbits() {
        Path file = folder.resolve("a.rule");
        assertThrows(InputException.class, () -> RuleFile.write(Gauss.collapsed(3), file));
        assertThrows(InputException.class, () -> RuleFile.write(Rules.theorem(2), folder.resolve("a.png")));
        assertFalse(Files.exists(file));
        RuleFile.write(Rules.symmetric(5).onEachPiece(Fans.THREE), file);
        assertEquals(
                List.of(21, 5),
                List.of(Rules.read(file).size(), Rules.read(file).degree()));
    }
}
