"""Recordings whose positions or odometer move in steps, though the train does not."""
import unittest

from program import ProgramTest, ask
from recorded import EAST_M, centreline


def trip_m(time_s: float) -> float:
    """3200 m: 20 s standing, up to 72 km/h at 0.5 m/s2, 120 s at that, down again, and standing."""
    def since(start_s: float) -> float:
        return max(time_s - start_s, 0) ** 2 / 4
    return since(20) - since(60) - since(180) + since(220)


class Steps(ProgramTest):
    def replay(self, rows, *flags, header="time_s,lat,lon"):
        text = "".join(",".join(map(str, (time, 0, f"{0.001 + way / EAST_M:.9f}", *more))) + "\n"
                       for time, way, *more in rows)
        return ask("replay", self.write(f"{header}\n{text}", "trip.csv"), *flags)

    def assert_true_to_the_trip(self, rows):
        for flags in ([], ["--line", self.write(centreline(4000), "line.geojson")]):
            result = self.replay(rows, *flags)
            self.assertAlmostEqual(result["distance_m"], 3200, delta=5)
            self.assertAlmostEqual(result["max_speed_kmh"], 72, delta=3)
            self.assertIn("held by the receiver or the logger", " ".join(result["notes"]))

    def test_a_logger_that_is_faster_than_its_receiver(self):
        for rate, interval_s in ((2, 1), (5, 1), (10, 1), (1, 3)):
            with self.subTest(rate=rate):
                self.assert_true_to_the_trip([(row / rate, trip_m(row // (rate * interval_s) * interval_s))
                                              for row in range(250 * rate)])

    def test_a_receiver_that_freezes(self):
        for frozen_s in (3, 30):
            with self.subTest(frozen_s):
                self.assert_true_to_the_trip([(time, trip_m(80 if 80 < time <= 80 + frozen_s else time))
                                              for time in range(250)])

    def test_a_train_that_stands_keeps_its_fixes(self):
        result = self.replay([(time, trip_m(time)) for time in range(250)])
        self.assertEqual((result["fixes"], result["gaps"]), (250, []))

    def test_steps_that_no_repeat_explains_give_no_distance(self):
        rows = [(time, trip_m(time // 5 * 5) + time % 2 / 10) for time in range(250)]
        with self.assertRaisesRegex(AssertionError, "exited with 2.*advance by jumps"):
            self.replay(rows)

    def test_an_odometer_in_steps_of_100_m_is_used(self):
        result = self.replay([(time, trip_m(time), (trip_m(time) + 1e-6) // 100 * 100)
                              for time in range(250)], header="time_s,lat,lon,odometer (m)")
        self.assertEqual(result["odometer_distance_m"], 3200)
        # Half a step.
        self.assertAlmostEqual(result["distance_m"], 3200, delta=50)


if __name__ == "__main__":
    unittest.main()
