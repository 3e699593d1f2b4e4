// Follows the draws of shapes that WhatIf.java tabulates. It is the browser's twin of CloneDynamics.
const Shapes = (() => {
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
  function schedule(data, doses, stops) {
    const { constants, max_dose: maxDose } = data.biology;
    const rate = data.biology.pk_rate === 'inf' ? Infinity : data.biology.pk_rate;
    const pieces = [];
    let now = 0;
    let blood = 0;
    const add = (days, level) => {
      const low = Math.max(0, Math.min(data.doses.length - 2, data.doses.findLastIndex((dose) => dose <= level)));
      const share = Math.min(1, (level - data.doses[low]) / (data.doses[low + 1] - data.doses[low]));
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
    stops.forEach((day, stop) => {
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

  // Returns a function from a draw to its VAF on some ascending days, and to whether it grows under a tabulated dose.
  function follower(data, doses, days) {
    const pieces = schedule(data, doses, days);
    return (clones) => {
      const cells = new Float64Array(days.length).fill(1);
      const alleles = new Float64Array(days.length);
      clones.forEach((clone) => solve(clone, pieces, data.biology.constants, cells, alleles));
      return { vaf: alleles.map((own, s) => own / cells[s]), grows: (dose) => clones.some((clone) => clone.delta[data.doses.indexOf(dose)] > 0) };
    };
  }

  return { decode, follower };
})();
