name: lagged-trend
target: dynamics
parameters:
  first: [-9, 5]
  growth: {bounds: [0.00001, 0.02], scale: log}
  hold: {bounds: [1, 2000], unit: dose, scale: log}
  lag: {bounds: [20, 400], scale: log, scope: cohort}
define:
  pace: growth * (1 - sqrt(d / hold))
states:
  marrow: {start: first, rate: pace}
  blood: {start: first, rate: (marrow - blood) / lag}
vaf: 1 / (1 + exp(-blood))
grows: [pace]
