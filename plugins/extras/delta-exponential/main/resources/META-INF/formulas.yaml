formula: (1 + baseline) * exp(-rate * d) - 1
