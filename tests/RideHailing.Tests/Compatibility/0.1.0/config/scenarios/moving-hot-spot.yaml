# At half time all three hot spots die, and three others start.
version: 1
map: ../maps/paper-campus.geojson
scenario: {shuttles: 5}
shuttle: {boarding_s: 0, alighting_s: 0}
routes:
  - {count: 3, rate_per_min: 1, customer_share: 1, end_s: 1800}
  - {count: 3, rate_per_min: 1, customer_share: 1, start_s: 1800}
  - {count: 7, rate_per_min: 1, customer_share: 0}
