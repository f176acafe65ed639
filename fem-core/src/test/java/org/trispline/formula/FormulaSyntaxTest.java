package org.trispline.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.InputException;

class FormulaSyntaxTest {
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            -x^2 @ -9
            2^3^2 @ 512
            2^-x @ 0.125
            2**-x*4 @ 0.5
            y^3 @ -8
            y^-2 @ 0.25
            y^21 @ -2097152
            y^x @ -8
            12/x/2 @ 2
            1-x-y @ 0
            x--y @ 1
            1e-3 + 1D-3 + .5 + 2. @ 2.502
            −2×X² @ -18
            x²y @ -18
            x⁻¹·6 @ 2
            2x^2 @ 18
            2πx/PI @ 6
            x(1-x)(y+1) @ 6
            2exp(0) @ 2
            LN(E^x) @ 3
            log10(1000) + log2(8) @ 6
            mod(y, x) @ 1
            max(0,5) + min(x, y, 1) @ 3
            atan2(-(x-3), y)/pi @ 1
            0<x<1 @ 0
            y<0<=x @ 1
            5>x≥3 @ 1
            x>0 or y>0 and x<0 @ 1
            not x<0 && !(y≠-2) @ 1
            0.1+0.2==0.3 @ 1
            if(y>0, sqrt(y), 7) @ 7
            2*(y>0)*x*log(y)/(x-3) @ 0
            (1-(y<0))*sqrt(y) @ 0
            y>0 && sqrt(y)<1 @ 0
            sqrt(y)<1 @ NaN
            if(sqrt(y)<1, 1, 2) @ NaN
            """)
    void readsWhatPeopleType(String text, double atThreeMinusTwo) {
        assertEquals(atThreeMinusTwo, Formula.parse(text).at(3, -2), 1e-14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            1/2x @ 4 @ 1/(2*x)
            e^2x @ 4 @ e^(2*x)
            2e @ 2 @ 2*e
            2e-x @ 2 @ 2*e
            0,5*x @ 2 @ 0.5
            max(x,0,5) @ 1 @ decimal comma
            sin(0,5) @ 1 @ decimal comma
            1 000 @ 3 @ operator is missing
            1.2.3 @ 4 @ decimal point
            xy @ 1 @ x*y
            x2 @ 1 @ x^2
            sin x @ 5 @ sin(x)
            sin^2(x) @ 4 @ sin(x)^2
            sin(x @ 4 @ never closed
            x) @ 2 @ never opened
            x+ @ 3 @ missing at the end
            y=0 @ 2 @ ==
            |x| @ 1 @ abs(x)
            x<1>y @ 4 @ &&
            !(x<0)*y @ 2 @ (not x<0)*y
            atan2(x) @ 1 @ 2 arguments
            1+w @ 3 @ unknown name 'w'
            1e999 @ 1 @ too large
            "" @ 1 @ empty
            """)
    void refusesWithColumnAndRemedy(String text, int column, String hint) {
        String message =
                assertThrows(InputException.class, () -> Formula.parse(text)).getMessage();
        assertTrue(message.contains("column " + column + ":") && message.contains(hint), message);
    }

    @ParameterizedTest
    @CsvSource({"1e-6", "1", "1e6"})
    void equalityFindsCurvesAtAnyScale(double size) {
        Formula circle = Formula.parse("x^2+y^2==" + size + "^2");
        for (double angle = 0; angle < 7; angle += 0.01) {
            double x = size * Math.cos(angle);
            double y = size * Math.sin(angle);
            assertEquals(1, circle.at(x, y));
            assertEquals(0, circle.at(x * (1 + 1e-7), y * (1 + 1e-7)));
        }
        assertEquals(1, Formula.parse("y==0").at(-size, size * Math.sin(Math.PI)));
        assertEquals(0, Formula.parse("y==0").at(size, size * 1e-7));
    }

    @Test
    void equalityIsNotFooledByPolesJumpsOrShifts() {
        assertEquals(0, Formula.parse("1/y==1").at(1, 1e-17));
        assertEquals(0, Formula.parse("log(y)==0").at(1, 1e-17));
        assertEquals(0, Formula.parse("sign(y)==0").at(1, -1e-17));
        assertEquals(0, Formula.parse("x==1e8").at(1e8 + 0.01, 1e8));
        assertEquals(1, Formula.parse("x==1e8").at(Math.nextUp(1e8), 1e8));
    }

    @Test
    void limitsAreMessagesAndWhatFitsCanBeDifferentiated() {
        for (String text :
                new String[] {"(".repeat(201) + "x" + ")".repeat(201), "x^".repeat(9999) + "x", "x+".repeat(50_001)}) {
            assertTrue(assertThrows(InputException.class, () -> Formula.parse(text))
                    .getMessage()
                    .contains("at most"));
        }
        Formula deep = Formula.parse("sin(".repeat(200) + "x" + ")".repeat(200));
        assertEquals(-200, deep.dx().dx().dx().at(0, 0), 1e-10);
        assertTrue(deep.dx().dx().dx().dx().toString().length() < 210);
        assertEquals(20_001, Formula.parse("x*".repeat(20_000) + "x").dx().at(1, 0));
        assertEquals(5000, Formula.parse("(x>0)*x*".repeat(5000) + "1").dx().at(1, 0));
        assertEquals(3, Formula.parse("-".repeat(50_000) + "x").at(3, 0));
    }

    @Test
    void anyTextGivesAFormulaOrAColumn() {
        String[] words = "x y t 2 0 .5 e ( ) ( ) + - * / ^ , < == ! && sin( if( max( ² ⁻ π é".split(" ", -1);
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(7), 0, words.length).forEach(i -> text.append(words[i]));
            try {
                Formula.parse(text.toString()).dx().atTime(1).at(0.3, 0.4);
                accepted++;
            } catch (InputException e) {
                assertTrue(e.getMessage().contains(", column "), e.getMessage());
            }
        }
        assertTrue(accepted > 1000);
    }
}
