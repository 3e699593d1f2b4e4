# Model 217 of Hermange et al., in cells over the wild type's own: quiescent, active, progenitors, mature.
name: paper-217
target: dynamics
parameters:
  first_het: [0, 10]
  first_hom: [0, 10]
  k_m: [1, 20]
  delta_hom_baseline: [0, 0.5]
  delta_hom_steepness: [0, 10]
  delta_het_baseline: [0, 0.5]
  delta_het_steepness: [0, 10]
  gamma_hom_days: [10, 300]
  gamma_het_days: [10, 300]
define:
  beta: gamma_wt * (1 - chi) / chi
  het_delta: 2 * (1 + delta_het_baseline) / (1 + exp(delta_het_steepness * d)) - 1
  hom_delta: 2 * (1 + delta_hom_baseline) / (1 + exp(delta_hom_steepness * d)) - 1
states:
  q1: {start: first_het * (1 - chi), rate: beta * a1 - q1 / gamma_het_days}
  a1: {start: first_het * chi, rate: q1 / gamma_het_days + (alpha * het_delta - beta) * a1}
  p1: {start: first_het, rate: delta_i * ((1 - het_delta) * a1 / chi - p1)}
  m1: {start: first_het, rate: delta_m * (p1 - m1)}
  q2: {start: first_hom * (1 - chi), rate: beta * a2 - q2 / gamma_hom_days}
  a2: {start: first_hom * chi, rate: q2 / gamma_hom_days + (alpha * hom_delta - beta) * a2}
  p2: {start: first_hom, rate: delta_i * ((1 - hom_delta) * a2 / chi - p2)}
  m2: {start: first_hom, rate: delta_m * (p2 - m2)}
vaf: k_m * (m1 / 2 + m2) / (1 + k_m * (m1 + m2))
het: p1 / (1 + p1 + p2)
hom: p2 / (1 + p1 + p2)
grows: [het_delta, hom_delta]
