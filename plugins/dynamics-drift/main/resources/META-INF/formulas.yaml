define:
  year: 365.25
  potency: 1 + besremi * (besremi_potency - 1) + pegintron * (pegintron_potency - 1)
  # An escape develops in five growing steps, half a year apart.
  onset: escape_years * year
  escaped: (after(onset) + 3 * after(onset + year / 2) + 5 * after(onset + year) + 7 * after(onset + 1.5 * year) + 9 * after(onset + 2 * year)) / 25
  needed: exp(escaped * log(resistance))
  sensitive: (potency * d / holding_dose) ^ power
  u: sensitive * exp(-power * escaped * log(resistance))
  # 'held' is the stem cells' yearly decline from causes other than interferon. 'masked' lowers the blood's cells alone.
  held: ruxolitinib_effect * 2 * ruxolitinib / (ruxolitinib + 20) + pull * stem
  masked: hydroxyurea_effect * 2 * hydroxyurea / (hydroxyurea + 1000)
  pace: growth * depth * (1 - u) / (depth + u * growth) - held
  size: ((1 - remainder) * exp(blood) + remainder) * exp(offset)
  mutated: size * (eta_het + eta_hom)
# Each state is the logarithm of a factor relative to day 0.
states:
  stem: {start: 0, rate: pace / year}
  blood: {start: 0, rate: (stem - blood) / lag_days}
  offset: {start: 0 - pretreated * masked, rate: (surge * sensitive / (1 + sensitive) - masked - offset) / lag_days}
vaf: size * (eta_het / 2 + eta_hom) / (1 + mutated)
het: size * eta_het / (k_m + mutated)
hom: size * eta_hom / (k_m + mutated)
stem_cells: (1 - remainder) * exp(stem) + remainder
grows: [pace]
# This is the dose at which the growth rate 'pace' is 0. It only saves time, so delete it if you change 'pace'.
threshold: holding_dose / potency * needed * (max(0, 1 - held / growth) / max(0, 1 + held / depth)) ^ (1 / power)
