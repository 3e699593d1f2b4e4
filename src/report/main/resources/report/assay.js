// Weighs a patient's draws by VAFs that are typed in, and checks each as FollowUp.java does. AssayTable.java makes the table.
const Assay = (() => {
  const RUN = 3;
  const LEANING = 0.2;
  // With fewer effective draws, a chance would be off by over 7 points.
  const FEWEST = 50;
  const self = { table: null };
  const logit = (share) => Math.log(share / (1 - share));
  let below;

  // Returns the index of the cell that holds a value, and how far through it that lies.
  function place(grid, value) {
    const i = Math.max(0, Math.min(grid.length - 2, grid.findLastIndex((edge) => edge <= value)));
    return [i, Math.max(0, Math.min(1, (value - grid[i]) / (grid[i + 1] - grid[i])))];
  }

  function lookUp(rows, truth, measured) {
    const [[i, down], [j, across]] = [place(self.table.truths, truth), place(self.table.gaps, measured - truth)];
    const along = (row) => row[j] + across * (row[j + 1] - row[j]);
    return along(rows[i]) + down * (along(rows[i + 1]) - along(rows[i]));
  }

  // Returns the chance of a lower measurement. What the density lacks was reported as the nearer of 0 and 1.
  function under(truth, measured) {
    const { truths, gaps, log_densities: logs } = self.table;
    below ??= logs.map((row, i) => {
      let sum = 0;
      const sums = row.map((log, j) => (sum += j === 0 ? 0 : ((Math.exp(log) + Math.exp(row[j - 1])) / 2) * (gaps[j] - gaps[j - 1])));
      return sums.map((own) => (sum > 1 ? own / sum : own + (truths[i] < 0 ? 1 - sum : 0)));
    });
    return lookUp(below, truth, measured);
  }

  function alertOf(ranks) {
    const run = ranks.slice(-RUN);
    const leans = (test) => run.filter(test).length === RUN;
    return ranks.at(-1) > 0.975 || leans((rank) => rank > 1 - LEANING) ? 'rising' : ranks.at(-1) < 0.025 || leans((rank) => rank < LEANING) ? 'falling' : 'none';
  }

  // Takes each draw's true VAF at each of some { vaf, limit }, and the ranks of the earlier VAFs. Returns the newest one's band and
  // alert, and the draws resampled by their weights; each is missing if too few draws are left for it.
  self.weigh = (draws, courses, typed, earlier) => {
    const ranks = [...earlier];
    let weights = draws.map(() => 1 / draws.length);
    const enough = () => 1 / weights.reduce((sum, weight) => sum + weight * weight, 0) >= FEWEST;
    let band;
    for (const [s, { vaf, limit }] of typed.entries()) {
      if (!enough()) return {};
      const truths = courses.map((course) => Math.max(-30, Math.min(30, logit(course.vaf[s]))));
      const chance = (measured) => truths.reduce((sum, truth, t) => sum + weights[t] * under(truth, measured), 0);
      band = [0.025, 0.975].map((p) => {
        let odds = 0;
        for (let step = 8; step > 1e-3; step /= 2) odds += chance(odds) < p ? step : -step;
        return 1 / (1 + Math.exp(-odds));
      });
      ranks.push(ranks.length === 0 ? 0.5 : Math.min(limit ? 0.5 : 1, chance(logit(vaf))));
      const joint = truths.map((truth, t) => weights[t] * (limit ? under(truth, logit(vaf)) : Math.exp(lookUp(self.table.log_densities, truth, logit(vaf)))));
      const total = joint.reduce((a, b) => a + b);
      weights = joint.map((weight) => weight / total);
    }
    // Far outside the band, the draws hold no course that could explain the VAF, and all of them take it for noise alike.
    const explained = enough() && ranks.slice(earlier.length).every((rank) => Math.abs(rank - 0.5) < 0.5 - 5 / draws.length);
    let at = 0, passed = weights[0];
    const resampled = draws.map((_, i) => {
      while (passed <= (i + 0.5) / draws.length && at + 1 < draws.length) passed += weights[++at];
      return draws[at];
    });
    return { band, alert: alertOf(ranks), outside: Math.abs(ranks.at(-1) - 0.5) > 0.475, draws: explained ? resampled : undefined };
  };

  return self;
})();
