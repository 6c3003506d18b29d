package dev.weft.bench.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

class ReportTest {
    private final Outcome outcome = new Outcome("3 rounds");

    @Test
    void theMedianIsTheMiddleValueOrBetweenTheMiddleTwo() {
        assertThat(new Sample(DoubleStream.of(9, 1, 2)).median()).isEqualTo(2);
        assertThat(new Sample(DoubleStream.of(9, 1, 2, 4)).median()).isEqualTo(3);
    }

    @Test
    void aPercentileIsAValueThatWasSeen() {
        assertThat(new Sample(IntStream.rangeClosed(1, 200).asDoubleStream()).percentile(99))
                .isEqualTo(198);
        assertThat(new Sample(DoubleStream.of(5)).percentile(99)).isEqualTo(5);
    }

    @Test
    void aRatioIsTheMedianOfEachRoundsRatioAndNotTheRatioOfMedians() {
        cpu("Weft", 1, 10, 12);
        cpu("Netty", 2, 8, 20);
        assertThat(targets("pipelined")).contains("| 0.60 (0.50–1.25) | met |");
    }

    @Test
    void oneStallInThreeRoundsIsAWorseMaximum() {
        DoubleStream.of(10, 90, 10).forEach(max -> outcome.add("Weft", Metric.MAX_MS, max));
        DoubleStream.of(20, 20, 30).forEach(max -> outcome.add("Helidon", Metric.MAX_MS, max));
        assertThat(targets("sleep")).contains("| 3.00 | **missed** |");
    }

    @Test
    void aTieMissesATargetOfBeingBelow() {
        cpu("Weft", 11);
        cpu("Netty", 11);
        cpu("Floor", 10);
        assertThat(targets("plaintext"))
                .contains("below Netty | 1.00 | **missed** |", "of Floor | 1.10 | met |", "nginx |  | not measured |");
    }

    @Test
    void everyPeerMeansTheBestPeerAndNeedsAllOfThem() {
        Map.of("Weft", 5, "Netty", 6, "Vert.x", 4, "Helidon", 9, "Jetty", 9, "Undertow", 9)
                .forEach((name, cost) -> cpu(name, cost));
        assertThat(targets("tls-h2")).contains("| 1.25 of Vert.x | **missed** |");
        outcome.fail("Vert.x", "it crashed");
        assertThat(targets("tls-h2")).contains("not measured");
    }

    @Test
    void growthIsTakenBesideTheFloors() {
        cpu("Weft, 128", 10);
        cpu("Weft, 10,000", 21);
        cpu("Floor, 128", 5);
        cpu("Floor, 10,000", 10);
        assertThat(targets("connections")).contains("| 1.05 | met |");
    }

    @Test
    void theFileKeepsFiguresAndFailures(@TempDir Path folder) throws IOException {
        cpu("Weft", 1.25, 1_234_560);
        cpu("Netty", 3);
        outcome.fail("Netty", "it\tsaid:\n`no`");
        ResultsFile.write(folder.resolve("r.tsv"), Map.of("json", outcome));
        assertThat(Tables.details(ResultsFile.read(folder.resolve("r.tsv"))))
                .isEqualTo(Tables.details(Map.of("json", outcome)))
                .contains("3 rounds", "(1.25–1,234,560.00)", "Netty failed: `it said: 'no'`")
                .doesNotContain("| Netty");
    }

    @Test
    void aFaultInTheFileIsGivenWithItsLine(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("r.tsv"),
                "\uFEFFscenario\tentry\tkey\tvalues\r\njson\t\tmethod\tx\r\njson\tWeft\tcpu_us\tfast\r\n");
        assertThatIOException().isThrownBy(() -> ResultsFile.read(file)).withMessageContainingAll("line 3", "fast");
    }

    @Test
    void onlyTheMarkedRegionOfAPageIsRewritten() throws IOException {
        assertThat(Tables.replace("a\n<!-- t -->\nold\n<!-- /t -->\nb", "t", "new\n"))
                .isEqualTo("a\n<!-- t -->\n\nnew\n\n<!-- /t -->\nb");
        assertThatIOException()
                .isThrownBy(() -> Tables.replace("<!-- t -->", "t", ""))
                .withMessageContaining("<!-- /t -->");
    }

    @Test
    void theChartHasBarsInProportionWithTheBestFirst() throws Exception {
        cpu("a < b", 4);
        cpu("Weft", 1);
        var svg = new InputSource(new StringReader(Chart.of(Map.of("json", outcome))));
        var bars = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg)
                .getElementsByTagName("rect");
        assertThat(IntStream.range(0, bars.getLength())
                        .mapToObj(i -> bars.item(i)
                                .getAttributes()
                                .getNamedItem("width")
                                .getNodeValue()))
                .containsExactly("65.0", "260.0");
    }

    private void cpu(String entry, double... rounds) {
        DoubleStream.of(rounds).forEach(value -> outcome.add(entry, Metric.CPU_US, value));
    }

    private String targets(String scenario) {
        return Tables.targets(Map.of(scenario, outcome));
    }
}
