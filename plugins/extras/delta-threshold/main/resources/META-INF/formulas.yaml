formula: level + (baseline - level) / (1 + exp((d - onset) / 0.03))
