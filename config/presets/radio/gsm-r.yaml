# A GSM-R link that just meets the usual quality targets. Every figure is an assumption, checked against no
# source.
uplink:
  delay: &delay {bands: [[95 %, 0 s, 0.5 s], [4 %, 0.5 s, 1.2 s], [1 %, 1.2 s, 2.4 s]]}
  loss: 0.1 %
downlink:
  delay: *delay
  loss: 0.1 %
# 95 % of the clear periods last over 20 s, and 95 % of the bursts under 0.8 s.
burst_rate: 0.002565 /s
burst_duration: {exponential: 0.267 s}
handover_break: 0.3 s
connection_loss_rate: 0.01 /h
loss_detection: 1 s
reconnection: {bands: [[95 %, 0 s, 8.5 s], [5 %, 8.5 s, 10 s]]}
reconnection_failure: 1 %
reconnection_retry: 7.5 s
