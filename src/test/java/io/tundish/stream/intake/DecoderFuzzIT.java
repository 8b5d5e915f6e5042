package io.tundish.stream.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Runs Jazzer on {@link DecoderFuzz}, in a process of its own. {@code -Druns=N} and {@code -Dseed=N} make it a long run. */
@Order(7)
class DecoderFuzzIT {
    /** Each starts with its topic's number. Between them they hold every field, and the ends of the ranges. */
    private static final List<String> SEEDS = List.of(
            """
            0{'id':'works','zone':'Europe/Berlin','dayStartsAt':'06:00','horizonDays':3,'heatTonnes':100,'maxSegments':2,
            'minDemandShare':0.5,'materials':[{'id':'alloy','carriesOver':false}],'widthChange':{'cost':1,'maxStepMm':99},
            'grades':[{'id':'G','minHeats':1,'maxHeats':6,'earlyCost':1,'lateCost':10,'uses':{'alloy':0.0}},
            {'id':'H','minHeats':2,'maxHeats':4,'earlyCost':0,'lateCost':1e12,'surplusCost':1,'unmetCost':5}],
            'casters':[{'id':'CC1','minutesPerHeat':60,'minWidthMm':1,'rates':[{'grade':'G','minutesPerHeat':50}]}],
            'changeover':{'base':{'minutes':30,'cost':10},'gradePairs':[{'from':'G','to':'H','minutes':5}]},
            'mixes':[{'from':'G','to':'H','tonnes':10,'becomes':'G'}],'replanning':{'frozenMinutes':0,'noticeMinutes':9},
            'groups':[{'id':'g','tonnesPerDay':10,'targets':[{'date':'9999-12-31','tonnes':1}]}]}""",
            """
            0{'id':'works','horizonDays':3,'heatTonnes':100,'widthRange':{'narrowerMm':100000,'widerMm':100000,'costPerMm':0.5},
            'castWidthsMm':[1,990,100000],'changeover':{'widthJump':{'overMm':0,'minutes':9,'cost':1}},
            'grades':[{'id':'G','minHeats':1,'maxHeats':6,'earlyCost':1,'lateCost':10},
            {'id':'H','minHeats':1,'maxHeats':4,'earlyCost':0,'lateCost':1,'serves':[{'grade':'G','cost':1e12}]}],
            'casters':[{'id':'CC1','minutesPerHeat':60,'thicknessMm':220,'rates':[{'minWidthMm':0,'maxWidthMm':999,'minutesPerHeat':50}]}]}""",
            "1{'id':'B','grade':'G','widthMm':900,'tonnes':99,'due':'2026-03-02','minWidthMm':0,'maxWidthMm':100000,'slabThicknessMm':10000,'exactGrade':true}",
            "2{'id':'o','minWidthMm':0,'maxWidthMm':100000,'from':'2026-03-02T07:00:00Z'}",
            "3[{'grade':'G','widthMm':1000,'thicknessMm':1,'tonnes':5},{'grade':'G/x','widthMm':1000,'thicknessMm':220,'deleted':true}]",
            "1[{'id':'B','grade':'G','widthMm':1000,'tonnes':12.5,'due':'2026-03-03','priority':2,'version':3},{'id':'A','deleted':true}]",
            "1{'id':'B','grade':'G','widthMm':100000,'tonnes':1e9,'due':'9999-12-31','asOf':'9999-12-31T23:59:59Z'}",
            "1{'id':'B','grade':'G','widthMm':1,'tonnes':1e9,'due':'0001-01-01','priority':1000000,'deliveryToleranceShare':1}",
            "1{'specversion':'1.0','data':{'id':'A','deleted':true},'data_base64':'W10='}",
            "2{'id':'o','caster':'CC1','from':'0001-01-01T00:00:00+18:00','to':'9999-12-31T23:59:59-18:00'}",
            "2{'id':'o','grade':'G','widthMm':1000,'from':'2026-03-02T07:00:00Z'}",
            "2{'caster':'CC1','availableFrom':'9999-12-31T23:59:59Z','grade':'G','widthMm':900,'asOf':'0001-01-01T00:00:00Z'}",
            "3[{'id':'s','material':'alloy','date':'9999-12-31','tonnes':1e9},{'material':'alloy','tonnes':1,'asOf':'9999-12-31T23:59:59Z'}]",
            "3{'grade':'G','widthMm':1000,'tonnes':1e9,'asOf':'0001-01-01T00:00:00Z'}",
            "4{'id':'S1-1','status':'aborted','planVersion':1,'end':'9999-12-31T23:59:59Z'}",
            "4{'id':'X','status':'started','caster':'CC1','start':'0001-01-01T00:00:00Z','end':'9999-12-31T23:59:59Z','segments':[{'grade':'G','widthMm':1000,'heats':1000}]}",
            "4{'id':'X','status':'finished','caster':'CC1','start':'9999-01-01T00:00:00Z','end':'9999-12-31T23:59:59Z','segments':[{'grade':'G','widthMm':1000,'heats':2}]}",
            "4{'id':'X','status':'pinned','caster':'CC1','start':'2026-03-02T08:00:00Z','end':'2026-03-02T10:00:00Z','segments':[{'grade':'G','widthMm':1000,'heats':2}]}");

    @Test
    void noBytesBreakTheDecoderOrThePlanner() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "fuzz-");
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (int i = 0; i < SEEDS.size(); i++) {
            Files.writeString(corpus.resolve("seed-" + i), SEEDS.get(i).replace('\'', '"'));
        }
        String runs = System.getProperty("runs", "10000");
        Path log = folder.resolve("log");

        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        // The optimising compiler pays only in a long run.
                        "-XX:TieredStopAtLevel=" + (System.getProperty("runs") == null ? 1 : 4),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + DecoderFuzz.class.getName(),
                        "--instrumentation_includes=io.tundish.stream.**:io.tundish.files.**:io.tundish.facts.**:io.tundish.store.**:com.fasterxml.jackson.core.**",
                        "-seed=" + System.getProperty("seed", "1"),
                        "-runs=" + runs,
                        "-timeout=120",
                        corpus.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();

        assertThat(jazzer.waitFor()).as("the finding is in " + log).isZero();
        assertThat(new String(Files.readAllBytes(log), UTF_8)).contains("Done " + runs + " runs");
    }
}
