# For a campus of your own, where most people start indoors and hail at the first stop that they pass:
#   ./ridehail map import campus.osm -o campus.geojson
#   ./ridehail simulate config/scenarios/real-campus.yaml --map campus.geojson
version: 1
scenario: {duration_s: 7200, shuttles: 8, walking_speed_mps: 1.4, walking_speed_sd_mps: 0.2}
shuttle: {boarding_s: 10, alighting_s: 10}
routes:
  - {count: 5, anywhere: true, rate_per_min: 2, customer_share: 0.4}
  - {count: 25, anywhere: true, rate_per_min: 1, customer_share: 0.02}
