formula: 1 / days
