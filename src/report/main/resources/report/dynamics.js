// Projects a plan from a patient's draws. It is the browser's twin of Projection and Relapse, and BrowserTest holds it to their results.
// A plan is { doses, others }: the interferon and each other drug, from day 0 on.
const Dynamics = (() => {
  const HOLD = 180;
  const YEAR = 364;
  const LOSS = 1.5;
  const UNLIKELY = 0.1;
  // By model: the script of its dynamics.
  const scripts = Object.create(null);

  const inForce = (steps, day) => steps.findLast((step) => step.day <= day);
  const grid = (from, to, count) => Array.from({ length: count }, (_, i) => (i === count - 1 ? to : from + ((to - from) * i) / (count - 1)));
  const ascending = (values) => [...new Set(values)].sort((a, b) => a - b);

  // Returns every draw as { model, values }; a draw of shapes has no model.
  function decode(data) {
    return [...Shapes.decode(data).map((values) => ({ values })), ...data.scripted.flatMap(({ model, size, values }) => {
      const bytes = new DataView(Uint8Array.from(atob(values), (letter) => letter.charCodeAt(0)).buffer);
      return Array.from({ length: bytes.byteLength / 4 / size }, (_, t) => ({ model, values: Array.from({ length: size }, (_, k) => bytes.getFloat32(4 * (t * size + k))) }));
    })];
  }

  // Returns each draw's { vaf, grows } under a plan. Growth is that in the state of the day "now", which is among the days.
  function follow(data, draws, { doses, others }, days, now) {
    const changes = ascending([doses, ...Object.values(others)].flat().map((step) => step.day)).map((day) => ({
      day, dose: inForce(doses, day)?.weekly ?? 0, product: inForce(doses, day)?.product ?? '',
      others: Object.fromEntries(Object.entries(others).map(([drug, steps]) => [drug, inForce(steps, day)?.milligrams ?? 0])),
    }));
    const treatment = { changes, days, now, lastVisit: data.now, pkRate: data.biology.pk_rate === 'inf' ? Infinity : data.biology.pk_rate };
    const followers = new Map([[undefined, Shapes.follower(data, doses, days)], ...data.scripted.map(({ model }) => [model, scripts[model](treatment)])]);
    return draws.map((draw) => followers.get(draw.model)(draw.values));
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

  // Returns the 95% band of some courses at some of their places.
  function band(courses, places) {
    const byDay = places.map((s) => Float64Array.from(courses, (course) => course.vaf[s]));
    const [lower, median, upper] = [0.025, 0.5, 0.975].map((p) => byDay.map((vafs) => select(vafs, Math.round(p * (courses.length - 1)))));
    return { lower, median, upper };
  }

  // Returns, for each of some places, the share of the courses that have reached the mark which their lowest value sets.
  function reached(courses, places, growing, mark) {
    const shares = places.map(() => 0);
    courses.forEach(({ vaf }, t) => {
      for (let i = 1, low = vaf[places[0]]; i < places.length; i++) {
        low = growing(t, i) ? Math.min(low, vaf[places[i]]) : vaf[places[i]];
        if (vaf[places[i]] > low && vaf[places[i]] >= mark(low)) {
          shares[i] += 1 / courses.length;
          return;
        }
      }
    });
    shares.forEach((share, i) => { shares[i] = share + (shares[i - 1] ?? 0); });
    return shares;
  }

  // Returns the VAF's band from "now" on, and the figures of plans.csv under their names there.
  function project(data, draws, plan, now, goal) {
    const [before, held] = [grid(now, goal.day, 73), grid(goal.day, goal.day + HOLD, 10)];
    const judged = ascending([...data.offsets.map((offset) => now + offset), goal.day]);
    const days = ascending([...before, ...held, ...judged]);
    const places = (some) => some.map((day) => days.indexOf(day));
    const courses = follow(data, draws, plan, days, now);
    const share = (test) => courses.filter(test).length / courses.length;
    const given = judged.map((day) => inForce(plan.doses, day - 1e-6)?.weekly ?? 0);
    const growing = (t, i) => draws[t].model !== undefined || courses[t].grows(given[i]);
    const relapses = reached(courses, places(judged), growing, (low) => low + goal.rise);
    const losses = reached(courses, places(judged), growing, (low) => Math.min(low + goal.rise, (LOSS * low) / (1 + (LOSS - 1) * low)));
    const shown = ascending([...before, ...held]);
    const { lower, median, upper } = band(courses, places(shown));
    const [early, late, target] = [places(before), places(held), shown.indexOf(goal.day)];
    const ends = [...plan.doses.map((dose) => dose.day), Infinity].map((day) => Math.min(goal.day + HOLD, Math.max(now, day)));
    return {
      days: shown, lower, median, upper,
      vaf_median: median[target], vaf_lower: lower[target], vaf_upper: upper[target],
      p_below_target: share(({ vaf }) => early.some((s) => vaf[s] < goal.level)),
      p_goal: share(({ vaf }) => late.every((s) => vaf[s] < goal.level)),
      p_growing: share(({ grows }) => grows(plan.doses.at(-1)?.weekly ?? 0)),
      p_relapse: relapses[judged.indexOf(goal.day)],
      p_relapse_ten_years: relapses[judged.indexOf(now + data.offsets.at(-1))],
      next_sample_day: judged.findLast((day, i) => i <= 1 || (day <= now + YEAR && losses[i] < UNLIKELY)),
      total_dose: plan.doses.reduce((sum, dose, i) => sum + (dose.weekly * (ends[i + 1] - ends[i])) / 7, 0),
    };
  }

  // Returns the VAF's band up to "now".
  function history(data, draws, plan, now) {
    const days = ascending(grid(0, now, 30));
    return { days, ...band(follow(data, draws, plan, days, now), days.map((_, s) => s)) };
  }

  return { scripts, decode, follow, project, history };
})();
