formula: growth * depth * (1 - (d / min_dose) ^ power) / (depth + growth * (d / min_dose) ^ power)
