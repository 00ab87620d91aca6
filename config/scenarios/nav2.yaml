# Two cars under Nav2 on a small campus. Its routes are drawn at random, so any other map will do as well.
version: 1
map: ../maps/small-campus.geojson
scenario: {duration_s: 28800, shuttles: 2, physics: street, walking_speed_mps: 1.4, walking_speed_sd_mps: 0.15}
routes:
  - {count: 2, rate_per_min: 1, customer_share: 1}
  - {count: 5, rate_per_min: 1, customer_share: 0}
