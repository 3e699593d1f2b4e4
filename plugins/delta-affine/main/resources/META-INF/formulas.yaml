formula: baseline + slope * d
