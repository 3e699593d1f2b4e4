formula: baseline - (1 + baseline) * d / (ed50 + d)
