formula: 0 - tanh(steepness * d / 2)
