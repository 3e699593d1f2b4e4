name: logarithmic
description: Each doubling of the dose lowers it by about as much as the last. A need above 1.5 makes a clone resistant.
target: delta
standalone: true
formula: >-
  max(-0.9, 0.16 * exp(0.3 * growth)
  * (1 - log(1 + d / (20 / 180 * exp(0.45 * need + 0.45 * (1 + tanh(20 * (need - 1.5)))))) / log(2)))
# Each parameter is a score, normal with mean 0 and sd 1 unless laws.csv says otherwise.
parameters:
  need: [-5, 5]
  growth: [-5, 5]
