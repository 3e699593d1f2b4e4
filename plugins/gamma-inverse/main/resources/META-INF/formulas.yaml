formula: gamma_wt / (1 + gamma_wt * slope * d)
