# Section VII of Miller and How. This is the scenario that runs when none is named.
version: 1
map: ../maps/paper-campus.geojson
scenario: {duration_s: 3600, shuttles: 5, walking_speed_mps: 1.5}
sensor: {range_m: 20}
hail: {range_m: 20, patience_s: 30}
shuttle: {boarding_s: 0, alighting_s: 0}
planner: {horizon_s: 300}
routes:
  - {count: 3, rate_per_min: 1, customer_share: 1}
  - {count: 7, rate_per_min: 1, customer_share: 0}
