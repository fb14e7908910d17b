"""Headways by blocking-time theory, for like trains at a steady speed on a level line. All is in SI units.

It shares no code with the program. `python3 tests/tools/blocking_time.py` prints the figures of
scenarios/capacity.yaml.
"""
from dataclasses import dataclass

KMH = 1 / 3.6
DRIVER_TIME = 4.0  # T_driver of SUBSET-026 A.3.1: from the permitted limit to the service brake's.
GLANCE = 0.5


@dataclass(frozen=True)
class Railway:
    """As it stands, scenarios/capacity.yaml with the defaults of docs/scenarios.md."""
    limit: float = 120 * KMH
    length: float = 200
    emergency: float = 1.0
    service: float = 0.6
    emergency_build_up: float = 2
    service_build_up: float = 3
    speed_margin: float = 2 * KMH
    distance_margin: float = 10
    reaction_time: float = 1.5
    margin: float = 20
    overlap: float = 50
    report_interval: float = 2
    processing_time: float = 0.5
    radio_delay: float = 0  # Each way.
    section: float = 1500
    subsection: float = 500
    clear_delay: float = 2
    link_delay: float = 0.2

    @property
    def speed(self) -> float:
        return self.limit - self.speed_margin

    def permitted_distance(self) -> float:
        """How far before the end of authority the permitted speed starts to fall (SUBSET-026 3.13.9.3)."""
        unsure = self.limit + 2 * KMH + (self.limit - 30 * KMH) * 10 / 470  # With V_ura of SUBSET-041.
        by_service = self.limit ** 2 / (2 * self.service)
        by_emergency = unsure ** 2 / (2 * self.emergency) + unsure * self.emergency_build_up - self.overlap
        return max(by_service, by_emergency) + self.limit * (self.service_build_up + DRIVER_TIME)

    def common_parts(self) -> dict[str, float]:
        """The seconds that any kind of signalling takes."""
        looking_ahead = max(2, self.service_build_up) + self.reaction_time + GLANCE
        return {
            "approach": self.permitted_distance() / self.speed,
            "driver": looking_ahead + self.distance_margin / self.speed,
            "clearing": (self.overlap + self.margin + self.length) / self.speed,
            # An authority answers a report, and must last until the next has come.
            "authority": self.report_interval + self.processing_time + self.radio_delay,
        }


def moving_block(railway: Railway) -> dict[str, float]:
    """The parts of the headway. The leader's latest report is half an interval old, on average."""
    return {**railway.common_parts(), "release": railway.report_interval / 2 + railway.radio_delay}


def hybrid(railway: Railway) -> dict[str, float]:
    """At the worst of many subsections, the leader has just reported when it clears it."""
    return {**railway.common_parts(), "block": railway.subsection / railway.speed,
            "release": railway.report_interval + railway.radio_delay}


def fixed_block(railway: Railway) -> dict[str, float]:
    """The report of a section goes to the interlocking, and on to the RBC."""
    return {**railway.common_parts(), "block": railway.section / railway.speed,
            "release": railway.clear_delay + 2 * railway.link_delay}


SYSTEMS = (moving_block, hybrid, fixed_block)


def headway(parts: dict[str, float]) -> float:
    return sum(parts.values())


if __name__ == "__main__":
    for system in SYSTEMS:
        shipped = system(Railway())
        print(system.__name__)
        for name, seconds in {**shipped, "headway": headway(shipped)}.items():
            print(f"  {name:10} {seconds:5.1f} s")
