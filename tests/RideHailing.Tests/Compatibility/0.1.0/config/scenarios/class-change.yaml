# Classes change every half hour: for eight minutes, halls that are quiet in between pour out people.
version: 1
map: ../maps/paper-campus.geojson
scenario: {shuttles: 5}
shuttle: {boarding_s: 0, alighting_s: 0}
routes:
  - {count: 1, rate_per_min: 0.6, customer_share: 1}
  - count: 2
    rate_per_min: 0.4
    customer_share: 0.4
    burst: {first_s: 300, length_s: 480, every_s: 1800, factor: 12}
  - count: 2
    rate_per_min: 0.4
    customer_share: 0.4
    burst: {first_s: 1200, length_s: 480, every_s: 1800, factor: 12}
  - {count: 5, rate_per_min: 1, customer_share: 0}
