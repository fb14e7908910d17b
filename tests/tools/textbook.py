"""A railway whose times can be worked out by hand."""

SPEED = 20
ACCELERATION = 0.5  # Also of braking.
# Length, margin and overlap: how far the leader's front is ahead of the follower's end of authority.
CLEARANCE = 100 + 20 + 50
# At speed, behind a like train.
FOLLOWING_S = (SPEED ** 2 / (2 * ACCELERATION) + CLEARANCE) / SPEED
# A start, or a stop, takes this much longer than running through.
RAMP_S = SPEED / (2 * ACCELERATION)

RAILWAY = """
train_types:
  ideal:
    length: 100 m
    mass: 100 t
    rotating_mass_factor: 1
    max_speed: 72 km/h
    tractive_effort: 50 kN
    traction_rise: 0 s
    traction_cut_off: 0 s
    brakes: {emergency: 1 m/s2, service: 1 m/s2, emergency_build_up: 0 s, service_build_up: 0 s}
driver: {style: flat_out, reaction_time: 0 s, braking: 0.5 m/s2}
onboard: {supervision: false, report_interval: 0.2 s, integrity_interval: 0.2 s}
signalling: {processing_time: 0 s}
"""
LINE = "line: {length: 6 km, speed_limit: 72 km/h, stops: {Halt: 3 km}}"
TOO_STEEP = "line: {length: 2 km, speed_limit: 72 km/h, gradient: 6 %}"


def scenario(*trains: str, rest: str = "", line: str = LINE) -> str:
    """Each train is given by its keys but for name and type. They are named A, B and so on."""
    rows = "".join(f"  - {{name: {name}, type: ideal, {keys}}}\n" for name, keys in zip("ABCDEF", trains))
    return f"{RAILWAY}{line}\ntrains:\n{rows}{rest}\n"
