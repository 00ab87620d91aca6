# The paper's scenario with 20 s to board.
version: 1
map: ../maps/paper-campus.geojson
scenario: {shuttles: 5}
shuttle: {boarding_s: 20, alighting_s: 0}
routes:
  - {count: 3, rate_per_min: 1, customer_share: 1}
  - {count: 7, rate_per_min: 1, customer_share: 0}
