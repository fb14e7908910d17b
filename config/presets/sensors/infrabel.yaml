# Fitted to three recordings of trains near Brussels Airport, by Infrabel and the TP-Lib contributors
# (Matdata-eu/tp-lib, Apache-2.0). docs/recordings.md says how far to trust it.
#
# GNSS errors fitted by 'headway fit' to 28554.csv, 28876.csv and 29083.csv: 2613 fixes over 1046 s.
# Beside each is its 95 % interval.
# All else is an assumption, that of the preset 'typical': the odometer, the balises, the receiver's
# latency, speed error and reacquisition, and its errors in other surroundings.
# - The cross-track error stands for the along-track one, which a recording cannot show. It includes the
#   error of the centreline and any offset of the antenna.
# - The recordings are too short to tell the correlation time: they span 1046 s, less than 10 times its
#   upper bound. Its estimate is an extrapolation, and the size of the slow error is uncertain too.
# - The outliers come in runs, of up to 132 fixes. The preset draws each alone, which a filter rejects more
#   easily, so it understates the risk from errors that last.
# - The errors differ more between parts of the recordings than one set of parameters explains. The
#   intervals are widened for that, and are rough.
# - The outages rest on 1 gap. A tunnel or a row that was lost counts as one too.
# - 28554.csv: Left out 1 fix beyond the ends of the centreline.
# - 29083.csv: Left out 2 fixes beyond the ends of the centreline.
preset: typical
gnss:
  interval: 0.4 s                                    # fitted, 0.4 to 0.4 s
  surroundings:
    open:
      along_sigma: 3.03 m                            # assumed to equal across_sigma
      across_sigma: 3.03 m                           # fitted, 1.12 to 220 m
      correlation_time: 2060 s                       # fitted, at least 273 s: too short to tell
      white_sigma: 0.001 m                           # fitted, at most 0.00236 m
      outlier_probability: 17.7 %                    # fitted, 10 to 26.2 %
      outlier_sigma: 113 m                           # fitted, 80.5 to 163 m
      outage_rate: 3.44 /h                           # fitted, 0.0872 to 19.2 /h
      outage_duration: {exponential: 1.79 s}         # fitted, 0.433 to 79 s
