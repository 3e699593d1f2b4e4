// Projects a plan from the draws that WhatIf.java tabulates. It is the browser's twin of CloneDynamics and Projection,
// and BrowserTest holds it to their results.
const Dynamics = (() => {
  const ABSENT = -32768;
  const LOG_PARTS = 1024;
  const DELTA_PARTS = 32767;
  // While the blood level moves, a step lasts this share of its time constant, until this share of the maximal dose is left.
  const STEP = 0.25;
  const SETTLED = 0.002;

  const doseOn = (doses, day) => doses.findLast((dose) => dose.day <= day)?.weekly ?? 0;
  // The closed form divides by differences of rates; moving one off zero changes the result by a millionth at most.
  const apart = (difference) => (Math.abs(difference) < 1e-6 ? 1e-6 : difference);
  const matureDeath = (constants) => constants.progenitor_exit + apart(constants.mature_death - constants.progenitor_exit);

  // Returns each clone of each draw: its mature cells on day 0, and Δ and γ on each tabulated dose.
  function decode(data) {
    const bytes = atob(data.table);
    const at = (i) => ((bytes.charCodeAt(2 * i) << 24) >> 16) | bytes.charCodeAt(2 * i + 1);
    const width = 1 + 2 * data.doses.length;
    return Array.from({ length: bytes.length / 2 / width / data.clones.length }, (_, t) => data.clones.flatMap((clone, c) => {
      const first = (t * data.clones.length + c) * width;
      return at(first) === ABSENT ? [] : [{
        alleles: clone === 'hom' ? 1 : 0.5,
        size: Math.exp(at(first) / LOG_PARTS),
        delta: Float64Array.from(data.doses, (_, l) => at(first + 1 + 2 * l) / DELTA_PARTS),
        gamma: Float64Array.from(data.doses, (_, l) => Math.exp(at(first + 2 + 2 * l) / LOG_PARTS)),
      }];
    }));
  }

  // Cuts the time into pieces of one level, which lies between two tabulated doses. A piece may end on one of the days.
  function schedule(data, doses) {
    const { constants, max_dose: maxDose } = data.biology;
    const rate = data.biology.pk_rate === 'inf' ? Infinity : data.biology.pk_rate;
    const pieces = [];
    let now = 0;
    let blood = 0;
    const add = (days, level) => {
      const low = Math.max(0, Math.min(data.doses.length - 2, data.doses.findLastIndex((dose) => dose <= level)));
      const share = (level - data.doses[low]) / (data.doses[low + 1] - data.doses[low]);
      const fresh = level !== pieces.at(-1)?.level;
      pieces.push({ days, level, low, share, fresh, stop: -1, progenitorDecay: Math.exp(-constants.progenitor_exit * days), matureDecay: Math.exp(-matureDeath(constants) * days) });
    };
    const advance = (until) => {
      const dose = doseOn(doses, now);
      let left = until - now;
      while (left > 0 && rate < Infinity && Math.abs(blood - dose) > SETTLED * maxDose) {
        const days = Math.min(left, STEP / rate);
        const decay = Math.exp(-rate * days);
        add(days, dose + ((blood - dose) * (1 - decay)) / (rate * days));
        blood = dose + (blood - dose) * decay;
        left -= days;
      }
      if (left > 0 || until === 0) {
        add(left, dose);
        blood = left > 0 ? dose : blood;
      }
      now = until;
    };
    data.days.forEach((day, stop) => {
      doses.forEach((dose) => dose.day > now && dose.day < day && advance(dose.day));
      advance(day);
      pieces.at(-1).stop = stop;
    });
    return pieces;
  }

  // Adds one clone's mature cells, and their mutated alleles, on each of the days.
  function solve(clone, pieces, constants, cells, alleles) {
    const { division, active_share: activeShare, progenitor_exit: maturing } = constants;
    const death = matureDeath(constants);
    const entry = (constants.quiescence_exit * (1 - activeShare)) / activeShare;
    const matureShare = death / (death - maturing);
    let quiescent = 1 - activeShare, active = activeShare, p = 1, m = 1;
    let slowRate = 0, fastRate = 0, slowActive = 0, fastActive = 0, slowP = 0, fastP = 0, slowM = 0, fastM = 0;
    let slow = 0, fast = 0, freeP = 0, freeM = 0, slowGrowth = 0, fastGrowth = 0;
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      if (piece.fresh) {
        const delta = clone.delta[piece.low] + piece.share * (clone.delta[piece.low + 1] - clone.delta[piece.low]);
        const gamma = clone.gamma[piece.low] + piece.share * (clone.gamma[piece.low + 1] - clone.gamma[piece.low]);
        const skew = gamma - entry + division * delta;
        const root = Math.sqrt(skew * skew + 4 * gamma * entry);
        const source = (maturing * (1 - delta)) / activeShare;
        slowRate = (skew + root) / 2 - gamma;
        fastRate = (skew - root) / 2 - gamma;
        slowActive = (slowRate + gamma) / entry;
        fastActive = (fastRate + gamma) / entry;
        slowP = (source * slowActive) / apart(slowRate + maturing);
        fastP = (source * fastActive) / apart(fastRate + maturing);
        slowM = (slowP * death) / apart(slowRate + death);
        fastM = (fastP * death) / apart(fastRate + death);
        slow = (active - fastActive * quiescent) / (slowActive - fastActive);
        fast = quiescent - slow;
        freeP = p - slow * slowP - fast * fastP;
        freeM = m - freeP * matureShare - slow * slowM - fast * fastM;
      }
      if (piece.fresh || Math.abs(piece.days - pieces[i - 1].days) > 1e-9) {
        slowGrowth = Math.exp(slowRate * piece.days);
        fastGrowth = Math.exp(fastRate * piece.days);
      }
      slow *= slowGrowth;
      fast *= fastGrowth;
      freeP *= piece.progenitorDecay;
      freeM *= piece.matureDecay;
      quiescent = slow + fast;
      active = slow * slowActive + fast * fastActive;
      p = freeP + slow * slowP + fast * fastP;
      m = freeM + freeP * matureShare + slow * slowM + fast * fastM;
      if (piece.stop >= 0) {
        cells[piece.stop] += clone.size * m;
        alleles[piece.stop] += clone.alleles * clone.size * m;
      }
    }
  }

  // Returns the k-th least value by Hoare's selection, which reorders them; sorting every day's draws takes too long.
  function select(values, k) {
    for (let low = 0, high = values.length - 1; low < high;) {
      const pivot = values[k];
      let i = low, j = high;
      while (i <= j) {
        while (values[i] < pivot) i++;
        while (values[j] > pivot) j--;
        if (i <= j) {
          const kept = values[i];
          values[i++] = values[j];
          values[j--] = kept;
        }
      }
      if (j < k) low = i;
      if (k < i) high = j;
    }
    return values[k];
  }

  // Returns where a rise counts as relapse, as in Relapse.java.
  function relapseWindows({ days, doses: tabulated, goal }, doses, now, target) {
    const windows = [];
    let highest = 0, before = 0, lowered = 0;
    for (const dose of doses.filter((own) => own.day < goal.day)) {
      if (before < highest && dose.weekly > before) {
        windows.push({ from: Math.max(now, days.findIndex((day) => day >= lowered)), at: days.findLastIndex((day) => day <= dose.day), dose: tabulated.indexOf(before) });
      }
      if (before >= highest) lowered = dose.day;
      before = dose.weekly;
      highest = Math.max(highest, before);
    }
    return [...windows, { from: now, at: target, dose: tabulated.indexOf(before) }];
  }

  // Returns the VAF's band, and the figures of plans.csv under their names there.
  function project(data, draws, future, level) {
    const { days, goal } = data;
    const doses = [...data.past, ...future];
    const pieces = schedule(data, doses);
    const now = days.indexOf(data.now);
    const target = days.indexOf(goal.day);
    const windows = relapseWindows(data, doses, now, target);
    const last = data.doses.indexOf(doseOn(doses, goal.day));
    const byDay = days.map(() => new Float64Array(draws.length));
    const cells = new Float64Array(days.length);
    const alleles = new Float64Array(days.length);
    let below = 0, relapsed = 0, reached = 0, growing = 0;
    draws.forEach((clones, t) => {
      cells.fill(1);
      alleles.fill(0);
      clones.forEach((clone) => solve(clone, pieces, data.biology.constants, cells, alleles));
      let lowest = Infinity, peak = 0;
      for (let s = 0; s < days.length; s++) {
        const vaf = alleles[s] / cells[s];
        byDay[s][t] = vaf;
        if (s >= now && s <= target) lowest = Math.min(lowest, vaf);
        if (s >= target) peak = Math.max(peak, vaf);
      }
      below += lowest < level;
      relapsed += windows.some(({ from, at, dose }) => {
        let rose = false;
        for (let s = from; s < at; s++) rose ||= byDay[at][t] >= byDay[s][t] + goal.rise;
        return rose && clones.some((clone) => clone.delta[dose] > 0);
      });
      reached += peak < level;
      growing += clones.some((clone) => clone.delta[last] > 0);
    });
    const [lower, median, upper] = [0.025, 0.5, 0.975].map((p) => byDay.map((vafs) => select(vafs, Math.round(p * (draws.length - 1)))));
    const ends = [...doses.map((dose) => dose.day), Infinity].map((day) => Math.min(days.at(-1), Math.max(data.now, day)));
    return {
      lower, median, upper,
      vaf_median: median[target], vaf_lower: lower[target], vaf_upper: upper[target],
      p_below_target: below / draws.length, p_relapse: relapsed / draws.length, p_goal: reached / draws.length, p_growing: growing / draws.length,
      total_dose: doses.reduce((sum, dose, i) => sum + (dose.weekly * (ends[i + 1] - ends[i])) / 7, 0),
    };
  }

  return { decode, project };
})();
