name: plateau
description: Falls at once, and levels off well above -1. A need above 1.5 makes a clone resistant.
target: delta
standalone: true
formula: >-
  0.28 * exp(0.23 * depth) * ((1 + 0.4 * exp(0.2 * growth))
  ^ (1 - d / (20 / 180 * exp(0.45 * need + 0.45 * (1 + tanh(20 * (need - 1.5)))))) - 1)
# Each parameter is a score, normal with mean 0 and sd 1 unless laws.csv says otherwise.
parameters:
  need: [-5, 5]
  growth: [-5, 5]
  depth: [-5, 5]
