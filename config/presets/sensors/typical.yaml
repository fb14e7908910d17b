# A wheel odometer, a balise reader and a plain GNSS receiver. Every figure is an assumed order of magnitude,
# taken from no source.
odometer:
  scale_sigma: 0.7 %
  distance_noise: 0.5 m
  speed_noise: 0.1 %
  creep: 0.5 %
  slip_rate: 0.1 /s
  slip_onset: 0.3
  max_slip: 8 %
  max_slide: 5 %
  slip_duration: {uniform: [1 s, 3 s]}
balises: {miss: 0.1 %, location_sigma: 1 m}
gnss:
  interval: 1 s
  latency: 0.15 s
  speed_sigma: 0.05 m/s
  reacquisition: 3 s
  surroundings:
    open: {along_sigma: 1.5 m, across_sigma: 1.5 m, correlation_time: 100 s, white_sigma: 0.3 m,
           outlier_probability: 0.1 %, outlier_sigma: 20 m, outage_rate: 1 /h, outage_duration: {exponential: 5 s}}
    forest: {along_sigma: 3 m, across_sigma: 4 m, correlation_time: 40 s, white_sigma: 0.8 m,
             outlier_probability: 1 %, outlier_sigma: 25 m, outage_rate: 10 /h, outage_duration: {exponential: 8 s}}
    urban: {along_sigma: 4 m, across_sigma: 7 m, correlation_time: 20 s, white_sigma: 1.5 m,
            outlier_probability: 3 %, outlier_sigma: 40 m, outage_rate: 30 /h, outage_duration: {exponential: 10 s}}
