formula: exp(waking * d) / days
