name: kink
description: Loses two thirds of its growth by a quarter of the minimal dose, and falls a sixth as fast from there. A need above 1.5 makes a clone resistant.
target: delta
standalone: true
formula: >-
  max(-0.8, 0.18 * exp(0.3 * growth) * max(
  1 - 8 / 3 * d / (18 / 180 * exp(0.5 * need + 0.4 * (1 + tanh(20 * (need - 1.5))))),
  4 / 9 * (1 - d / (18 / 180 * exp(0.5 * need + 0.4 * (1 + tanh(20 * (need - 1.5))))))))
# Each parameter is a score, normal with mean 0 and sd 1 unless laws.csv says otherwise.
parameters:
  need: [-5, 5]
  growth: [-5, 5]
