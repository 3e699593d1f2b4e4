// The browser's twin of DriftSolver, DriftResponse and Swings. BrowserTest holds it to their results.
({ changes, days, lastVisit, now, pkRate }) => {
  const YEAR = 365.25, PERIODS = 5, LATER = 0.5, STAGES = 5, MODULUS = 2147483647;
  const next = (random) => Math.max(1, (random * 48271) % MODULUS);
  const exposure = (dose = 0, usual) => (2 * dose) / (dose + usual);
  const past = Math.max(1, lastVisit) / YEAR;
  const early = past / PERIODS;
  const NOTHING = { dose: 0, product: '', others: {} };

  function swings(shocks, size) {
    const sums = [];
    let random = 1, state = 0, sum = 0;
    for (let j = 0, from = 0; sums.length < days.length; j++) {
      const length = j < PERIODS ? early : LATER;
      const kept = j === 0 ? 0 : Math.exp(-(length + (j <= PERIODS ? early : LATER)) / 2);
      let shock = shocks[j];
      if (j < PERIODS) {
        random = next(random + Math.round(10000 * Math.abs(shock)));
      } else {
        random = next(random);
        const radius = Math.sqrt(-2 * Math.log(random / MODULUS));
        random = next(random);
        shock = size * radius * Math.cos((2 * Math.PI * random) / MODULUS);
      }
      state = kept * state + Math.sqrt(1 - kept * kept) * shock;
      const whole = Math.sqrt(2 * length * Math.tanh(length / 2)) * state;
      while (days[sums.length] / YEAR <= from + length) sums.push(sum + (whole * (days[sums.length] / YEAR - from)) / length);
      sum += whole;
      from += length;
    }
    return sums;
  }

  return (values) => {
    const [holding, growth, depth, pull, escape, surge, hydroxyurea, ruxolitinib, power, lagDays, resistance, besremi, pegintron, pretreated, remainder, drift] = values;
    const [het, hom] = values.slice(-2);
    const lag = lagDays / YEAR;
    const respond = ({ dose, product, others }, stage) => {
      const sensitive = ((dose * (product === 'besremi' ? besremi : product === 'pegintron' ? pegintron : 1)) / holding) ** power;
      const u = sensitive / resistance ** (power * (stage / STAGES) ** 2);
      return {
        rate: (growth * depth * (1 - u)) / (depth + u * growth) - ruxolitinib * exposure(others.ruxolitinib, 20),
        offset: (surge * sensitive) / (1 + sensitive) - hydroxyurea * exposure(others.hydroxyurea, 1000),
      };
    };
    let offset = pretreated * respond({ ...(changes.findLast((change) => change.day <= 0) ?? NOTHING), dose: 0 }, 0).offset;
    let stem = 0, blood = 0, day = 0, stemNow = 0, taken = 0, stage = 0, stageNow = 0, response = respond(NOTHING, 0);
    const advance = (until) => {
      const stemLeft = Math.exp((-pull * (until - day)) / YEAR);
      const bloodLeft = Math.exp(-(until - day) / lagDays);
      const handed = (stemLeft - bloodLeft) / (1 - pull * lag);
      blood = bloodLeft * blood + handed * stem + (response.rate * (1 - bloodLeft - handed)) / pull;
      stem = stemLeft * stem + (response.rate * (1 - stemLeft)) / pull;
      offset = response.offset + (offset - response.offset) * bloodLeft;
      day = until;
    };
    const vaf = swings(values.slice(-2 - PERIODS, -2), drift).map((swing, s) => {
      for (;;) {
        const change = taken < changes.length ? Math.max(0, changes[taken].day + 1 / pkRate) : Infinity;
        const event = Math.min(change, stage < STAGES ? (escape + stage / 2) * YEAR : Infinity);
        if (event >= days[s]) break;
        advance(event);
        if (event === change) taken++;
        else stage++;
        response = respond(changes[taken - 1] ?? NOTHING, stage);
      }
      advance(days[s]);
      if (day <= now) [stemNow, stageNow] = [stem, stage];
      const size = ((1 - remainder) * Math.exp(blood) + remainder) * Math.exp(offset + swing);
      return (size * (het / 2 + hom)) / (1 + size * (het + hom));
    });
    return { vaf, grows: (dose) => respond({ ...(changes.at(-1) ?? NOTHING), dose }, stageNow).rate > pull * stemNow };
  };
}
