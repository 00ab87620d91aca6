int32 id
float64 arrivals_per_min
float64 customer_fraction
float64 expected_customers  # Within the horizon.
