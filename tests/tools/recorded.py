"""Makes field recordings with a known truth: a train that runs east along the equator."""
import json
import math
import random

# A degree along the equator and across it, from the axis and the flattening of WGS 84.
EAST_M = 6378137 * math.pi / 180
NORTH_M = EAST_M * (1 - 1 / 298.257223563) ** 2
SPEED_MPS = 20


def centreline(length_m: float) -> str:
    return json.dumps({"type": "LineString", "coordinates": [[-0.01, 0], [0.01 + length_m / EAST_M, 0]]})


def recording(seconds: int, slow_m: float = 0, correlation_s: float = 20, white_m: float = 0,
              outliers: float = 0, outages_per_s: float = 0, seed: int = 1) -> str:
    """CSV at 1 Hz. Outliers have a sigma of 40 m, and outages a mean of 10 s."""
    chance = random.Random(seed)
    kept = math.exp(-1 / correlation_s)
    slow = [chance.gauss(0, 1), chance.gauss(0, 1)]
    blind_until = 0.0
    rows = ["time_s,lat,lon"]
    for second in range(seconds + 1):
        slow = [kept * value + chance.gauss(0, math.sqrt(1 - kept ** 2)) for value in slow]
        new_m = math.hypot(white_m, 40 if chance.random() < outliers else 0)
        along, across = (slow_m * value + chance.gauss(0, new_m) for value in slow)
        if second >= blind_until and chance.random() < outages_per_s:
            blind_until = second + chance.expovariate(1 / 10)
        if second >= blind_until:
            longitude = 0.001 + (SPEED_MPS * second + along) / EAST_M
            rows.append(f"{second},{across / NORTH_M:.9f},{longitude:.9f}")
    return "\n".join(rows) + "\n"
