package io.tundish.sheets;

import static io.tundish.sheets.TableImports.inBrief;
import static io.tundish.sheets.TableImports.told;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.files.BadInputException;
import io.tundish.model.Order;
import io.tundish.sheets.grid.Mapping;
import io.tundish.sheets.grid.TableReading;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Order tables as ERPs write them: each is read right, refused, or read with a warning. */
class ExportsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', nullValues = "-", textBlock = """
        Order,Grade,Width,Qty,Xy,Due¶a,X,900,31500,KG,2027-03-04¶b,X,900,60,TO,2027-03-04 | - | a 900 31.5 2027-03-04, b 900 60.0 2027-03-04
        Order,Grade,Width,Qty,Due¶a,X,900,31500 kg,2027-03-04¶b,X,900,60 t,2027-03-04     | - | a 900 31.5 2027-03-04, b 900 60.0 2027-03-04
        Order,Grade,Width (in),Qty (lb),Due¶a,X,48,100000,2027-03-04                      | - | a 1219 45.359 2027-03-04
        Order,Grade,Width,Qty (short tons),Due¶a,X,900,100,2027-03-04                     | - | a 900 90.718 2027-03-04
        Order,Grade,Width,Tons,Due¶a,X,48,100,2027-03-04                 | map: ['Width=in'] | a 1219 100.0 2027-03-04
        Order,Grade,B,M,Due¶a,X,48,100,2027-03-04 | map: ['B=widthMm (in)', 'M=tonnes (short tons)'] | a 1219 90.718 2027-03-04
        Order,Grade,B,M,Due¶a,X,90,100,2027-03-04 | map: ['B=widthMm (cm)', 'M=tonnes (t)']  | a 900 100.0 2027-03-04
        Order,Grade,Width,Qty,Delivered,Due,Status¶a,X,900,90,70,2027-03-04,open¶b,Q,,,,,Storniert | - | a 900 20.0 2027-03-04
        Order,Grade,Width,Qty,Due,Status¶a,X,900,90,2027-03-04,Z1¶b,X,900,5,2027-03-04,Z9 | closed: ['Z9'] | a 900 90.0 2027-03-04
        Order,Grade,Width,Qty,Delivered,Tolerance %,Due¶a,X,900,100,96,5,2027-03-04¶b,X,900,100,96,2,2027-03-04 | - | b 900 4.0 2027-03-04
        Order;Grade;Width;Open qty;Due¶a;X;900;7,5;24.03.2027¶b;X;900;1,5-;24.03.2027     | - | a 900 7.5 2027-03-24
        VBELN;POSNR;ETENR;MATNR;BREITE;KWMENG;WMENG;EDATU¶7;10;1;X;900;90;30;24.03.2027¶7;10;2;X;900;90;60;25.03.2027 | - | 7-10-1 900 30.0 2027-03-24, 7-10-2 900 60.0 2027-03-25
        Order,Grade,Width,Tonnes,Due¶a,X,900,5,CW 09/2027¶b,X,900,5,2027-W10¶c,X,900,5,202711 | - | a 900 5.0 2027-03-07, b 900 5.0 2027-03-14, c 900 5.0 2027-03-21
        Order,Grade,Width,Tonnes,Due¶a,X,900,5,03.2027                   | periods: 'week'   | a 900 5.0 2027-01-24
        Order,Grade,Width,Tonnes,Due¶a,X,900,5,03.2027                   | periods: 'month'  | a 900 5.0 2027-03-31
        Order,Grade,Width,Tonnes,Due¶a,X,900,5,1405/12/13¶b,X,900,5,۱۴۰۶/۰۱/۰۱¶c,X,900,5,1403/12/30 | - | a 900 5.0 2027-03-04, b 900 5.0 2027-03-21, c 900 5.0 2025-03-20
        Order,Grade,Width,Tonnes,Due¶a,X,900,5,2027-03-04¶b,X,900,7,2027-03-04¶,X Total,,12,¶c,Ü,900,1,2027-03-04¶*,,,13, | - | a 900 5.0 2027-03-04, b 900 7.0 2027-03-04, c 900 1.0 2027-03-04
        <table><tr><th>Order<th>Grade<th>Width<th>Tonnes<th>Due<tr><td>a&amp;b<td rowspan=2>X<td>900<td><b>5</b><td>2027-03-04<tr><td>c<td>950<td>6<td>2027-03-05</table> | - | a&b 900 5.0 2027-03-04, c 950 6.0 2027-03-05
        """)
    void isReadRight(String file, String mapping, String orders) throws BadInputException {
        assertThat(inBrief(told(mapping == null ? "" : mapping).orders(file))).isEqualTo(orders);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Order,Grade,Width,Tons,Due¶a,X,48,100,2027-03-04                     | Is it in inches? Say so with --map "Width=in"
        Order,Grade,Width,Qty,Due¶a,X,900,44000,2027-03-04                   | It is likely in kilograms: use --map "Qty=kg"
        Order,Grade,Width,Qty (kg),Due¶a,X,900,44,2027-03-04¶b,X,900,90,2027-03-04 | adds up to only 0.134 t
        Order,Grade,Width,Qty,Due¶a,X,900,44000,2027-03-04¶b,X,900,9 t,2027-03-04 | It is likely in kilograms
            Order,Grade,Width,Qty,Due¶a,X,900,4400 kg,2027-03-04¶b,X,900,900,2027-03-04 | are in kg, and others have no unit
            Order,Grade,Width,Weight (t),Ordered (t),Due¶a,X,900,20,300,2027-03-04 | both "Weight (t)" and "Ordered (t)"
        Order,Grade,Width,Tonnes,Due¶a,X,900,5,03.2027                       | --periods week
        VBELN;ETENR;MATNR;BREITE;KWMENG;EDATU¶7;1;X;900;90;24.03.2027¶7;2;X;900;90;25.03.2027 | repeated on each of its schedule lines
        """)
    void isRefusedWithTheLikelyCause(String file, String message) {
        assertThat(new TableImports().faults(file)).anyMatch(fault -> fault.contains(message));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Produced so far | 40      | a quantity, so all of "Tonnes" counts
        Credit block    | yes     | a status, so an order that it closes is still planned
        Width tol.      | +20/-10 | a tolerance, so the plant's own width range
        Status          | Z9      | if such a status closes an order
        """)
    void aColumnThatMayMatterGetsAWarningWithItsConsequence(String title, String value, String consequence)
            throws BadInputException {
        TableImports imports = new TableImports();

        imports.orders("Order,Grade,Width,Tonnes,Due,Customer," + title + "¶a,X,900,90,2027-03-04,Acme," + value);

        assertThat(imports.warnings).singleElement().asString().contains(title, consequence);
        assertThat(imports.notes).contains("t: ignoring the columns \"Customer\"");
    }

    @Test
    void anOrdersOwnToleranceIsKept() throws BadInputException {
        assertThat(new TableImports().orders("Order,Grade,Width,Tonnes,Due,Tolerance (%)¶a,X,900,90,2027-03-04,5"))
                .singleElement()
                .extracting(Order::deliveryToleranceShare)
                .isEqualTo(0.05);
    }

    @Test
    void theReadingNamesEachColumnsFieldAndUnitAndSumsUp() throws BadInputException {
        TableImports imports = new TableImports();

        imports.orders(
                "Order,Grade,Width,Menge (kg),Due,Customer¶a,X,900,1500,2027-03-04,Acme¶b,X,950,2000,2027-03-05,Acme");

        assertThat(imports.readings)
                .singleElement()
                .extracting(TableReading::lines)
                .isEqualTo(List.of(
                        "t: 2 rows of orders, 3.5 t",
                        "  \"Order\" as id, \"Grade\" as grade, \"Width\" as widthMm (mm), \"Menge (kg)\" as tonnes (kg), \"Due\" as due",
                        "    id  grade  widthMm  tonnes  due",
                        "    a   X      900      1.5     2027-03-04",
                        "    b   X      950      2       2027-03-05"));
    }

    @Test
    void aMappingIsTheSameOnceItIsSaved() throws BadInputException {
        Mapping mapping =
                new Mapping(List.of("A=due"), "comma", "dmy", "windows-1250", List.of("*"), "week", List.of("Z9"));

        assertThat(Mapping.read(mapping.json())).isEqualTo(mapping);
        assertThat(Mapping.NONE.over(mapping)).isEqualTo(mapping);
    }
}
