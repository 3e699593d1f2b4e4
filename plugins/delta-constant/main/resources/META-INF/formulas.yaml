formula: level
