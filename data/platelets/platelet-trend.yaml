name: platelet-trend
target: dynamics
description: The log odds of the VAF move at the pace growth (1 - sqrt(dose/hold)). The platelets rise with the VAF, and interferon lowers them at once.
parameters:
  first: {bounds: [-9, 5], prior: normal(0, 1.5), spread_prior: half-normal(1)}
  growth: {bounds: [0.00001, 0.05], unit: 1/day, scale: log, prior: normal(log(0.002), 1), spread_prior: half-normal(0.5)}
  hold: {bounds: [1, 2000], unit: dose, scale: log, prior: normal(log(50), 1), spread_prior: half-normal(0.75)}
  normal: {bounds: [20, 3000], unit: 10^9/L, scale: log, prior: normal(log(250), 0.5), spread_prior: half-normal(0.3)}
  excess: {bounds: [0.01, 100], scale: log, scope: cohort, prior: normal(log(3), 1)}
  lowering: {bounds: [5, 20000], unit: dose, scale: log, scope: cohort, prior: normal(log(200), 1)}
define:
  pace: growth * (1 - sqrt(d / hold))
states:
  odds: {start: first, rate: pace}
vaf: 1 / (1 + exp(-odds))
outcomes:
  platelets: {formula: normal * (1 + excess * vaf) / (1 + d / lowering), noise: log-normal}
grows: [pace]
threshold: hold
