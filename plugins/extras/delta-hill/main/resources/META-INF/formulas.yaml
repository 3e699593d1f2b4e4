formula: (1 + baseline) / (1 + (d / ed50) ^ exponent) - 1
