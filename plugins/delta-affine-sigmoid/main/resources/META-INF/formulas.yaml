formula: baseline - (1 + baseline) * tanh(steepness * d / 2)
