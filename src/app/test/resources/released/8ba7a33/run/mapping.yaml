# How your table is read. Check it, correct it, and give it back with --mapping, which confirms it.
# Replace each "?" that the table needs. A column that is given a role alone gets its unit and words guessed.
# Roles: patient, day, date, sampled, start, end, duration, dose, interval, frequency, injected_every, addl,
# drug, status, hydroxyurea, ruxolitinib, vaf, wt, het, hom, value, text, test, dvid, driver, blq, lloq, exclude,
# replicate, clones, evid, mdv, unit, dose_unit, vaf_unit, time_unit, interval_unit, duration_unit, ignore.
# docs/input.md explains them.
format_version: 1
tables:
  - name: cohort.csv
    layout: rows  # rows, events (NONMEM), cdisc or skip
    columns:
      patient: {role: patient}
      day: {role: day, unit: day}
      dose: {role: dose, unit: µg}  # µg/week; µg/day; µg/2 weeks; µg/injection for a log. µg alone is per week unless the row gives an interval
      vaf: {role: vaf, unit: fraction}
# Leave this line, which tells a guess from an edit: f460c767
