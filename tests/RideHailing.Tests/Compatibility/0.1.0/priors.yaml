/**:
  ros__parameters:
    prior: {link_walkers: 0.1, link_window_s: 60.0, customers: 0.2, others: 1.0}
    planner: {horizon_s: 300.0}
