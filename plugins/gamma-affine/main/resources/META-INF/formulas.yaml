formula: gamma_wt + slope * d
