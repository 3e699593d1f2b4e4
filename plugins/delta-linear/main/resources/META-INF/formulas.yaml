formula: slope * d
