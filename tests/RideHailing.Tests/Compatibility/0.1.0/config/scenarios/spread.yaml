# No hot spot: one in five people on every route is a customer.
version: 1
map: ../maps/paper-campus.geojson
scenario: {shuttles: 5}
shuttle: {boarding_s: 0, alighting_s: 0}
routes:
  - {count: 10, rate_per_min: 1, customer_share: 0.2}
