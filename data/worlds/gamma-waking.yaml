name: waking
description: Low doses wake the stem cells, and higher ones add little.
target: gamma
standalone: true
formula: >-
  (1 + 1.2 * d / (0.25 + d)) / (150 * exp(0.35 * sleep))
# Each parameter is a score, normal with mean 0 and sd 1 unless laws.csv says otherwise.
parameters:
  sleep: [-5, 5]
