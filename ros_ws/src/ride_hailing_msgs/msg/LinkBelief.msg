Link link
float64 count         # The walkers that the belief rests on, after forgetting.
float64 window_s      # The time in which they were counted.
float64 rate_per_min  # The posterior mean.
