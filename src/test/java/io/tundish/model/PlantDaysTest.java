package io.tundish.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.Tiny;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantDaysTest {
    private static PlantDays days(String now, String dayStartsAt) {
        return new Tiny()
                .set("/plant/zone", "'Europe/Vienna'")
                .set("/plant/dayStartsAt", "'" + dayStartsAt + "'")
                .set("/now", "'" + now + "'")
                .problem()
                .days();
    }

    @ParameterizedTest
    @CsvSource({
        "2027-03-27T12:00+01:00, 06:00, 23, 24",
        "2027-10-30T12:00+02:00, 06:00, 25, 24",
        "2027-03-27T12:00+01:00, 02:30, 24, 23",
        "2027-10-30T12:00+02:00, 02:30, 24, 25"
    })
    void aDayIsShorterOrLongerWhenTheClocksChange(String now, String opens, long firstHours, long secondHours) {
        PlantDays days = days(now, opens);
        assertThat(Duration.between(days.endOf(0), days.endOf(1))).hasHours(firstHours);
        assertThat(Duration.between(days.endOf(1), days.endOf(2))).hasHours(secondHours);
    }

    @Test
    void theSmallHoursBelongToYesterdaysPlantDay() {
        assertThat(days("2027-03-02T05:59+01:00", "06:00").dateOf(1)).isEqualTo("2027-03-01");
        assertThat(days("2027-03-02T06:00+01:00", "06:00").dateOf(1)).isEqualTo("2027-03-02");
    }

    @Test
    void aBoundaryStartsTheLaterDayAndEndsTheEarlier() {
        PlantDays days = days("2027-03-02T12:00+01:00", "06:00");
        assertThat(days.startDay(days.endOf(1))).isEqualTo(2);
        assertThat(days.castDay(days.endOf(1))).isEqualTo(1);
    }
}
