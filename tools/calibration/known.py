"""True values for the scenarios under scenarios/exact/, worked out with no simulation."""

import math
from dataclasses import dataclass
from operator import mul
from statistics import NormalDist

NORMAL = NormalDist()


@dataclass(frozen=True)
class Truth:
    """Of one hazard in a mission of one train."""

    chance: float
    events: float
    free_time_s: float
    duration_s: float

    def per_train_hour(self) -> float:
        return 3600 * self.events / self.duration_s

    def mean_time_to_first_s(self) -> float:
        return self.free_time_s / self.chance


def from_onsets(onsets: dict[float, float], events: float, duration_s: float) -> Truth:
    """`onsets` has the chance of each time of the first event."""
    lost_s = sum(chance * (duration_s - time) for time, chance in onsets.items())
    return Truth(sum(onsets.values()), events, duration_s - lost_s, duration_s)


def lost_messages(loss: float, in_a_row: int) -> Truth:
    """The timer expires 2.5 s after the last of so many losses among the messages at 5, 10 ... 600 s."""
    messages = 120
    streak = loss**in_a_row
    # The first streak ends at message n if one arrived just before it, and no streak had ended before that.
    first = [0.0] * in_a_row + [streak]
    for last in range(in_a_row + 1, messages + 1):
        first.append((1 - sum(first[:last - in_a_row])) * (1 - loss) * streak)
    events = streak * (1 + (messages - in_a_row) * (1 - loss))
    return from_onsets({5 * last + 2.5: chance for last, chance in enumerate(first)}, events, 603)


def independent_fixes(sigmas: float) -> Truth:
    """Each of the fixes at 0, 1 ... 599 s is beyond so many sigmas by itself."""
    beyond = 2 * NORMAL.cdf(-sigmas)
    onsets = {float(fix): (1 - beyond)**fix * beyond for fix in range(600)}
    return from_onsets(onsets, beyond * (1 + 599 * (1 - beyond)), 599.5)


def worst_independent_fix(level: float) -> float:
    """In sigmas: the error that the worst of 600 independent fixes exceeds with the chance `level`."""
    return -NORMAL.inv_cdf((1 - (1 - level)**(1 / 600)) / 2)


def drift_per_train_hour(sigmas: float, correlation_time_s: float) -> float:
    """An event begins at the first fix, or at one beyond the bound that follows one within it."""
    kept = math.exp(-1 / correlation_time_s)
    fresh = math.sqrt(1 - kept**2)
    slices = 20_000
    width = 2 * sigmas / slices
    errors = (-sigmas + (index + 0.5) * width for index in range(slices))
    crossing = 2 * width * sum(NORMAL.pdf(x) * NORMAL.cdf((kept * x - sigmas) / fresh) for x in errors)
    return 3600 * (2 * NORMAL.cdf(-sigmas) + 599 * crossing) / 599.5


def drift_chance(sigmas: float, correlation_time_s: float, fixes: int = 600) -> float:
    """That one of the fixes is beyond the bound. It works back from the last fix, on a grid of errors."""
    kept = math.exp(-1 / correlation_time_s)
    fresh = NormalDist(0, math.sqrt(1 - kept**2))
    cells = 200
    width = sigmas / cells
    # By symmetry, the errors above zero stand for all.
    errors = [(index + 0.5) * width for index in range(cells)]
    moves = [[width * (fresh.pdf(to - kept * x) + fresh.pdf(to + kept * x)) for to in errors] for x in errors]
    leaves = [math.erfc((sigmas - kept * x) / fresh.stdev / math.sqrt(2)) / 2 for x in errors]
    ahead = [0.0] * cells
    for _ in range(fixes - 1):
        ahead = [now + sum(map(mul, row, ahead)) for now, row in zip(leaves, moves)]
    within = 2 * width * sum(NORMAL.pdf(x) * chance for x, chance in zip(errors, ahead))
    return math.erfc(sigmas / math.sqrt(2)) + within


def burst_chance(rate: float, mean_s: float, in_a_row: int) -> float:
    """That bursts of exponential length take so many successive messages of those at 5, 10 ... 600 s."""
    share = rate / (rate + 1 / mean_s)
    memory = math.exp(-5 * (rate + 1 / mean_s))
    first_loss, next_loss = share * (1 - memory), share + (1 - share) * memory
    # By the number of losses since the last message that came through.
    streaks = [1.0] + [0.0] * in_a_row
    for _ in range(120):
        lost = [streaks[0] * first_loss] + [chance * next_loss for chance in streaks[1:-1]]
        streaks = [sum(streaks[:-1]) - sum(lost), *lost[:-1], streaks[-1] + lost[-1]]
    return streaks[-1]
