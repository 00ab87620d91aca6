# A campus small enough to watch in Gazebo. People walk all over it, but only those who leave the station hail: a
# train brings about ten every three minutes, so a shuttle that has learnt this has to wait for them.
version: 1
map: ../maps/small-campus.geojson
scenario: {duration_s: 900, shuttles: 2, walking_speed_mps: 1.4, walking_speed_sd_mps: 0.15}
# Longer routes would only run between this map's far corners. The rest is stated so that the test in Gazebo does not
# hang on the defaults.
planner: {name: chance-constrained, route_links: 1, horizon_s: 180, risk: 0.5}
prior: {link_walkers: 1, link_window_s: 60, customers: 1, others: 4}
routes:
  - {from: 5, to: 3, rate_per_min: 0.1, customer_share: 1, burst: {factor: 100, length_s: 60, every_s: 180}}
  - {from: 0, to: 2, rate_per_min: 1}
  - {from: 2, to: 3, rate_per_min: 1}
  - {from: 1, to: 5, rate_per_min: 1}
  - {from: 3, to: 5, rate_per_min: 1}
  - {from: 4, to: 0, rate_per_min: 1}
