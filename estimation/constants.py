"""Physical constants, exact by definition in the SI."""

R = 8.31446261815324  # J/(mol K)
ATMOSPHERE_PA = 101325.0
BAR_PA = 1e5
ZERO_CELSIUS_K = 273.15
Z_90 = 1.6448536269514722  # Half of a 90% interval, in standard deviations.
