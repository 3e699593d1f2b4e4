name: late
description: Flat up to 60% of the minimal dose, then a straight fall to a floor. A need above 1.5 makes a clone resistant.
target: delta
standalone: true
formula: >-
  max(-0.4 * exp(0.18 * depth), 0.08 * exp(0.4 * growth)
  * min(1, 2.5 * (1 - d / (28 / 180 * exp(0.35 * need + 0.4 * (1 + tanh(20 * (need - 1.5))))))))
# Each parameter is a score, normal with mean 0 and sd 1 unless laws.csv says otherwise.
parameters:
  need: [-5, 5]
  growth: [-5, 5]
  depth: [-5, 5]
