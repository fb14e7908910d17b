"""The program against answers from outside: exact probabilities, published running times, ERA's curves.

Each case prints its figures, which docs/validation.md reports.
"""
import math
import re
import runpy
import unittest
from typing import Any

from program import BRAKING_CURVES, LOST_MESSAGES, ProgramTest, ask, railtoolkit, settings, shared

Case = dict[str, Any]


def show(figures: str) -> None:
    print(f"\n  {figures}", end=" ", flush=True)


class ExactProbabilities(ProgramTest):
    def agrees(self, scenario: str, hazard: str, runs: int, exact: float, **values: float) -> None:
        with self.subTest(values):
            risk = ask("estimate", scenario, "--runs", runs, *settings(**values))["hazards"][hazard]
            deviations = (risk["estimate"] - exact) / math.sqrt(exact * (1 - exact) / runs)
            show(f"{hazard} {values}: exact {exact:.5f}, estimate {risk['estimate']:.5f} of {runs} runs, "
                 f"{deviations:+.2f} standard errors")
            # A sound simulator fails one of the six cases under one seed in 350.
            self.assertLess(abs(deviations), 3.5)

    def test_lost_messages(self) -> None:
        exact = runpy.run_path(str(shared("reference/exact.py")))["lost_messages"]
        for loss, in_a_row in ((0.1, 3), (0.3, 4), (0.2, 5)):
            self.agrees(LOST_MESSAGES, "radio_timeout", 4000, exact(loss, in_a_row),
                        loss=loss, contact_time_s=5 * in_a_row + 2.5)

    def test_gnss_drift(self) -> None:
        exact = runpy.run_path(str(shared("reference/exact.py")))["gnss_drift"]
        for sigma, correlation_time, half_width in ((2, 30, 6), (1, 5, 3.5), (3, 100, 7.5)):
            self.agrees("scenarios/exact/gnss-drift.yaml", "position_error", 4000,
                        exact(half_width / sigma, correlation_time),
                        sigma_m=sigma, correlation_time_s=correlation_time, half_width_m=half_width)


class RunningTimes(ProgramTest):
    def test_the_published_times(self) -> None:
        rows = re.findall(r"^\| (\w+) \| (\w+) \| ([\d.]+) \| ([\d.]+) \|$",
                          shared("reference/running-times.md").read_text(encoding="utf-8"), re.MULTILINE)
        self.assertEqual(len(rows), 6)
        for train, line, published, fine_step in rows:
            with self.subTest(train=train, line=line):
                result = ask("run", "scenarios/running-time.yaml", *railtoolkit(train, line))
                time = result["trains"][0]["running_time_s"]
                errors = [time / float(reference) - 1 for reference in (published, fine_step)]
                show(f"{train} on {line}: {time:.2f} s, {errors[0]:+.2%} of {published} s (published), "
                     f"{errors[1]:+.2%} of {fine_step} s (0.2 m step)")
                self.assertLess(abs(errors[0]), 0.007)
                self.assertLess(abs(errors[1]), 0.002)


def reference_cases(source: str) -> list[Case]:
    """The cases of braking-curves.yaml, whose layout is regular enough to read without a YAML library."""
    cases = []
    for block in shared("reference/braking-curves.yaml").read_text(encoding="utf-8").split("\n- id: ")[1:]:
        case: Case = dict(re.findall(r"^    (\w+): (.+)$", block, re.MULTILINE))
        for name, rows in re.findall(r"^    (\w+):\n((?:    - .*\n)+)", block, re.MULTILINE):
            case[name] = re.findall(r"\[(.+), (.+)\]", rows)
        case["id"] = block.split("\n")[0]
        case["expected"] = [{name: float(value) for name, value in re.findall(r"(\w+): ([\d.]+)", row)}
                            for row in re.findall(r"^  - \{(.*)\}", block, re.MULTILINE)]
        if f"\n  source: {source}\n" in block:
            cases.append(case)
    return cases


def table(rows: list[tuple[str, str]], bound_unit: str, value_unit: str) -> str:
    return "[" + ", ".join(f"[{bound} {bound_unit}, {value} {value_unit}]" for bound, value in rows) + "]"


def scenario_of(case: Case) -> str:
    if "lambda_pct" in case:
        brakes = f"lambda: {case['lambda_pct']} %"
        national = f"kv_int: {case['Kv_int']}, kr_int: {case['Kr_int']}, kt_int: {case['Kt_int']}"
    else:
        brakes = (f"emergency: {table(case['A_brake_emergency'], 'km/h', 'm/s2')}, "
                  f"service: {table(case['A_brake_service'], 'km/h', 'm/s2')}, "
                  f"k_dry: {case['Kdry_rst']}, k_wet: {case['Kwet_rst']}, "
                  f"emergency_build_up: {case['T_be_s']} s, service_build_up: {case['T_bs_s']} s")
        national = f"available_adhesion: {case['M_NVAVADH']}"
    rotating_mass = "unknown" if case["rotating_mass_pct"] == "null" else f"{case['rotating_mass_pct']} %"
    return f"""
line: {{length: 10 km, speed_limit: 200 km/h, gradient: {table(case['gradient_permille'], 'm', 'permille')}}}
national_values: {{ignore_speed_inaccuracy: {str(case['V_ura'] == '0').lower()}, {national}}}
trains:
  - name: reference
    calls: [{{at: {case['target_m']} m}}]
    type:
      length: {case['train_length_m']} m
      mass: 1000 t
      max_speed: 200 km/h
      tractive_effort: 300 kN
      brake_position: {case['brake_position']}
      brakes: {{{brakes}}}
      train_data:
        rotating_mass: {rotating_mass}
        traction_cut_off: {case['T_traction_cut_off_s']} s
        service_brake_interface: {case['service_brake_command']}
        traction_cut_off_interface: {case['traction_cut_off_interface']}
"""


def limits(scenario: object, speed_kmh: float, **values: object) -> dict[str, float]:
    result: dict[str, float] = ask("curves", scenario, "--speed", speed_kmh, *settings(**values))["limits_m"]
    return result


class BrakingCurves(ProgramTest):
    def limits_of(self, case: Case, speed_kmh: float) -> dict[str, float]:
        return limits(self.write(scenario_of(case)), speed_kmh)

    def matches_era(self, scenario: object, case: Case) -> None:
        worst = 0.0
        self.assertEqual(len(case["expected"]), 6)
        for row in case["expected"]:
            expected = dict(row)
            speed = expected.pop("v_kmh")
            expected["I"] = expected.pop("I_v330") + 4 * speed / 3.6
            found = limits(scenario, speed)
            self.assertEqual(found.keys(), expected.keys())
            for name, distance in expected.items():
                self.assertAlmostEqual(found[name], distance, delta=0.5, msg=f"{name} at {speed} km/h")
                worst = max(worst, abs(found[name] - distance))
        show(f"{case['id']}: at most {worst:.3f} m off")

    def test_the_cases_of_the_era_tool(self) -> None:
        cases = reference_cases("era30")
        self.assertEqual(len(cases), 4)
        for case in cases:
            with self.subTest(case["id"]):
                self.matches_era(self.write(scenario_of(case)), case)

    def test_the_shipped_scenario_is_one_of_them(self) -> None:
        cases = {case["id"]: case for case in reference_cases("era30")}
        self.matches_era(BRAKING_CURVES, cases["era30_lambda100_freightG"])

    def test_the_speed_targets_of_the_port(self) -> None:
        # `curves` knows only stops. A speed target's EBD is that of a stop further on, by the distance in
        # which the train brakes from the target speed plus dV_ebi. A lambda train's build-up times then
        # take the factor kto.
        dv_ebi_kmh, kto_freight_p = 7.5, 1.2
        cases = reference_cases("port51")
        self.assertEqual(len(cases), 2)
        for case in cases:
            kto = kto_freight_p if "lambda_pct" in case else 1
            beyond = self.limits_of(case, float(case["target_speed_kmh"]) + dv_ebi_kmh)["EBD"]
            stop = {**case, "target_m": float(case["target_m"]) + beyond,
                    "Kt_int": kto * float(case.get("Kt_int", 1))}
            expected = dict(case["expected"][0])
            found = self.limits_of(stop, expected.pop("v_kmh"))
            shift = (kto - 1) * (found["SBI2"] - found["EBI"])
            for name, distance in expected.items():
                error = found[name] - beyond + (0 if name == "EBI" else shift) - distance
                show(f"{case['id']}: {name} {error:+.2f} m off")
                self.assertLess(abs(error), 6, f"{name} of {case['id']}")

    def test_the_service_brake_stops_rising_at_135_per_cent(self) -> None:
        found = {share: limits(BRAKING_CURVES, 100, lambda_pct=share) for share in (134, 135, 136, 200)}
        for share, each in found.items():
            # SUBSET-026 A.3.7, below V_lim, on the level.
            service, emergency = 0.0075 * min(share, 135) + 0.076, 0.97 * (0.0075 * share + 0.076)
            self.assertAlmostEqual(each["SBD"], (100 / 3.6) ** 2 / (2 * service), delta=0.01)
            self.assertAlmostEqual(each["EBD"], (100 / 3.6) ** 2 / (2 * emergency), delta=0.01)

    def test_the_parameters_reach_the_curves(self) -> None:
        base = limits(BRAKING_CURVES, 100)
        weaker = limits(BRAKING_CURVES, 100, kv_int=0.5)
        self.assertAlmostEqual(weaker["EBD"], base["EBD"] * 0.97 / 0.5, delta=0.01)
        passenger = limits(BRAKING_CURVES, 100, brake_position="passenger_P")
        # SUBSET-026 A.3.8, for 700 m.
        build_up = 2.3 + 0.17 * 7**2
        self.assertAlmostEqual(passenger["EBI"] - passenger["EBD"], build_up * 100 / 3.6, delta=0.01)


if __name__ == "__main__":
    unittest.main(verbosity=2)
