# The paper's scenario with many walking speeds and a faulty tracker.
version: 1
map: ../maps/paper-campus.geojson
scenario:
  step_s: 0.5
  walking_speed_sd_mps: 0.25
  tracker: {noise_m: 0.15, miss_share: 0.15, ghosts_per_min: 3, id_switches_per_min: 3}
shuttle: {boarding_s: 0, alighting_s: 0}
routes:
  - {count: 3, rate_per_min: 1, customer_share: 1}
  - {count: 7, rate_per_min: 1, customer_share: 0}
