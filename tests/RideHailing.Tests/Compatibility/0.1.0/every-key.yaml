# Every key that a scenario file of release 0.1.0 may hold, besides the nodes' own settings.
version: 1
map: config/maps/small-campus.geojson
scenario:
  duration_s: 600
  start_hour: 9
  step_s: 0.5
  shuttles: 2
  walking_speed_mps: 1.4
  walking_speed_sd_mps: 0.1
  tracker: {noise_m: 0.1, miss_share: 0.05, ghosts_per_min: 1, id_switches_per_min: 0.1}
  network: {loss_share: 0.05}
  outage: {start_s: 300, length_s: 30}
routes:
  - {from: 0, to: 5, rate_per_min: 2, customer_share: 1, start_s: 0, end_s: 500}
  - count: 2
    anywhere: true
    rate_per_min: 1
    customer_share: 0.5
    hourly_factors: [0, 0, 0, 0, 0, 0, 1, 1, 2, 2, 1, 1, 2, 1, 1, 1, 2, 2, 1, 1, 1, 0, 0, 0]
    burst: {factor: 2, first_s: 60, length_s: 60, every_s: 300}
