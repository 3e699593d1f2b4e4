// The what-if panel: a form of future doses and new measurements, and where they would take one patient.
const Panel = (() => {
  const copy = (id) => document.getElementById(id).content.cloneNode(true);
  const brief = (value, digits = 4) => String(Number(value.toPrecision(digits)));
  const chance = (share) => (share < 0.005 ? '<1%' : share > 0.995 ? '>99%' : `${Math.round(100 * share)}%`);
  const percent = (share) => `${brief(100 * share, share < 0.995 ? 2 : 3)}%`;
  const percents = (shares) => shares.map((share) => 100 * share);
  const field = (row, name) => row.querySelector(`[name=${name}]`);
  // A comma is a decimal mark, unless it could also part the thousands.
  const number = (text) => (/^(\d+[.,]?\d*|[.,]\d+)$/.test(text.trim()) && !/^[1-9]\d{0,2},\d{3}$/.test(text.trim()) ? Number(text.replace(',', '.')) : NaN);
  const LINES = { dose: 'fill="none" stroke="#e69f00" stroke-width="1.5"', band: 'fill="#1b1b1b" opacity=".18"', median: 'fill="none" stroke="#1b1b1b" stroke-width="2"' };
  // Every panel that has been built, for the files of all patients.
  const panels = [];

  // Returns the figure of all that no plan changes, on axes with room for a VAF.
  function frame(data, known, level, highest) {
    const series = (name, mark, colour, x, y, lower = [], upper = []) => ({ name, mark, colour, x, y, lower, upper, labels: [] });
    const { history, typed } = known;
    const steps = [{ day: 0, weekly: 0 }, ...known.past, { day: known.start, weekly: known.past.at(-1)?.weekly ?? 0 }];
    return {
      title: `${data.patient}: the VAF under this plan`, converged: data.converged, categories: [], xLabel: 'days since day 0', yLabel: 'VAF (%)',
      origin: data.origin, xMax: known.goalDay + 180, yMin: 0, yMax: highest, doseMax: Math.max(...data.doses, ...steps.map((dose) => dose.weekly)),
      rules: [
        { axis: 'y', value: 100 * level, label: 'target', place: 'insideStartTop' },
        { axis: 'x', value: known.now, label: 'last visit', place: 'insideEndBottom' },
        { axis: 'x', value: known.goalDay, label: 'target day', place: 'insideEndTop' },
      ],
      series: [
        series('true VAF', 'band', 'ink', history.days, percents(history.median), percents(history.lower), percents(history.upper)),
        series('measured', 'points', 'ink', data.measuredDays.map((day) => Math.max(0, day)), percents(data.measured)),
        series('typed in', 'points', 'alert', typed.map((own) => own.day), percents(typed.map((own) => own.vaf))),
        series('dose', 'dose', 'dose', steps.map((dose) => dose.day), steps.map((dose) => dose.weekly)),
      ].filter((own) => own.x.length > 0),
    };
  }

  // Draws a plan over the frame. Having ECharts draw the whole figure again would double the time of a redraw.
  function overlay(element, known, future, result) {
    const steps = [{ day: known.start, weekly: known.past.at(-1)?.weekly ?? 0 }, ...future].flatMap((dose, i) => [[dose.day, dose.weekly], [future[i]?.day ?? result.days.at(-1), dose.weekly]]);
    const line = (shares) => shares.map((share, s) => [result.days[s], 100 * share]);
    const shape = (name, points, axis) => `<polyline ${LINES[name]} points="${points.map((point) => element.drawn.pixel(point, axis)).join(' ')}"/>`;
    element.querySelector('.future')?.remove();
    element.querySelector('svg').insertAdjacentHTML('beforeend', `<g class="future" stroke-linejoin="bevel">${shape('dose', steps, 1)}${shape('band', [...line(result.lower), ...line(result.upper).reverse()], 0)}${shape('median', line(result.median), 0)}</g>`);
  }

  // Returns what is known once some VAFs have been typed in. The newest is then the last visit, as it would be in a fresh forecast.
  function knowing(data, all, typed) {
    const [stay] = data.plans;
    const record = { doses: [...data.past, ...stay.doses], others: stay.others };
    const now = typed.at(-1)?.day ?? data.now;
    const start = Math.max(now, data.start);
    const weighed = typed.length ? Assay.weigh(all, Dynamics.follow(data, all, record, typed.map((own) => own.day), now), typed, data.ranks) : { draws: all };
    return {
      ...weighed, typed, now, start, past: record.doses.filter((dose) => dose.day < start), goalDay: data.goal.day + (data.usualGoal ? now - data.now : 0),
      history: weighed.draws && Dynamics.history(data, weighed.draws, record, now),
    };
  }

  // Leads the patient's page, and their row of the table, with what was typed.
  function announce(element, data, known, changedGoal) {
    const page = element.closest('.page');
    const newest = known.typed.at(-1);
    const tone = { rising: 'alert', falling: 'caution' }[known.alert] ?? 'plain';
    const seen = newest && `${newest.limit ? '<' : ''}${percent(newest.vaf)}`;
    const band = known.band?.map(percent).join(' to ');
    const side = known.alert === 'rising' ? 'above' : 'below';
    const verdict = !band ? 'cannot be checked here'
      : known.alert === 'none' ? `raises no alert; ${band} was expected`
        : known.outside ? `is ${side} the ${band} that the earlier visits predicted` : `is the third in a row that lies well ${side} its prediction, which was ${band}`;
    page.querySelector('.live')?.remove();
    page.classList.toggle('superseded', Boolean(newest) || changedGoal);
    page.classList.toggle('overtaken', Boolean(newest));
    if (newest || changedGoal) {
      const text = newest ? `The typed VAF, ${seen} on ${Figures.name(data.origin, newest.day)}, ${verdict}. Only the panel takes it into account.` : 'The goal was changed in the panel, and only the panel follows it.';
      page.querySelector('.tools').after(Object.assign(document.createElement('p'), { className: `headline live ${tone}`, textContent: text }));
    }
    const row = document.querySelector(`#patients td a[href="#${page.id}"]`).closest('tr');
    row.asWritten ??= [...row.cells].slice(1).map((cell) => cell.cloneNode(true));
    const texts = [known.alert ?? '–', `${seen}, typed in`, band ?? '–'];
    const cell = (_, i) => Object.assign(document.createElement('td'), { textContent: texts[i] ?? 'see the page', className: i === 0 ? tone : '' });
    row.replaceChildren(row.cells[0], ...(newest ? row.asWritten.map(cell) : row.asWritten));
    if (newest) [['rising', 'falling', 'none'].indexOf(known.alert), newest.vaf].forEach((key, i) => { row.cells[i + 1].dataset.key = key; });
    if (tone !== 'plain') row.parentElement.prepend(row);
  }

  // Returns the measurement in the form, or a message that names the field at fault.
  function measurement(data, { vaf, when }, known) {
    const limit = vaf.value.trim().startsWith('<');
    const share = number(vaf.value.replace('<', '').replace('%', '')) / 100;
    const day = data.origin ? (when.valueAsNumber - Date.parse(data.origin)) / 86400000 : number(when.value);
    const latest = data.usualGoal ? data.now + data.offsets.at(-1) : data.goal.day - 1;
    if (!(share > 0 && share < 1)) return 'VAF: give a percentage between 0 and 100, such as 2.5, or a limit such as <0.1.';
    if (!(day > known.now && day <= latest)) return `${data.origin ? 'Date' : 'Day'}: give one after ${Figures.name(data.origin, known.now)} and no later than ${Figures.name(data.origin, latest)}.`;
    return { day, vaf: Number(share.toPrecision(10)), limit };
  }

  // Builds the form, and returns the function that draws its plan at a width.
  function build(element) {
    const data = JSON.parse(element.querySelector('script').textContent);
    const all = Dynamics.decode(data);
    element.append(copy('panel'));
    const form = element.querySelector('form');
    const list = form.querySelector('ol');
    const { plan, target, add, visits, when } = form.elements;
    const name = (day) => Figures.name(data.origin, day);
    const state = { data, known: knowing(data, all, []), loaded: data.plans[0], edited: null };
    let width, framed, announced;
    panels.push(state);

    function addRow(after, weekly, product) {
      const row = Object.assign(copy('change').firstElementChild, { product });
      field(row, 'dose').append(...data.doses.map((dose) => new Option(brief(dose), dose, false, dose === weekly)));
      Object.assign(field(row, 'after'), { value: brief(after, 10), disabled: list.children.length === 0 });
      field(row, 'remove').hidden = list.children.length === 0;
      list.append(row);
      return row;
    }

    function load() {
      list.replaceChildren();
      state.loaded = data.plans[plan.selectedIndex];
      state.loaded.doses.forEach((dose) => addRow(dose.day - data.now, dose.weekly, dose.product));
    }

    function show(values, remark) {
      element.querySelectorAll('dd').forEach((cell) => {
        cell.textContent = values ? values[cell.dataset.value] + (data.converged ? '' : ' †') : '–';
      });
      element.querySelector('.result .remark').textContent = remark;
      element.classList.toggle('stale', !values);
    }

    // Returns the form's doses, or a message that names the field at fault.
    function planned() {
      const { now, start, goalDay } = state.known;
      field(list.firstElementChild, 'after').value = brief(start - now, 10);
      const doses = [...list.children].map((row) => ({ day: now + number(field(row, 'after').value), weekly: Number(field(row, 'dose').value), product: row.product }));
      doses[0].day = start;
      const wrong = doses.findIndex((dose, i) => i > 0 && (!(dose.day > start && dose.day <= goalDay + 180) || doses.slice(0, i).some((other) => other.day === dose.day)));
      return wrong < 0 ? doses.sort((a, b) => a.day - b.day)
        : `Change ${wrong}, “After”: give a number of days above ${brief(start - now)} and up to ${brief(goalDay + 180 - now)} that no other change has.`;
    }

    function draw() {
      const { known } = state;
      const future = planned();
      const level = number(target.value) / 100;
      const changedGoal = Math.abs(level - data.goal.level) > 1e-9;
      if (announced?.[0] !== known || announced[1] !== changedGoal) announce(element, data, known, changedGoal);
      announced = [known, changedGoal];
      element.result = null;
      if (!known.draws) return show(null, 'Too few of the page’s draws agree with the typed VAFs. Save them, add them to the table, and run mindose again.');
      if (typeof future === 'string') return show(null, future);
      if (!(level > 0 && level <= 1)) return show(null, 'Target VAF: give a percentage above 0 and up to 100, such as 2.5.');
      // A plan's changes of other drugs count from the last visit too.
      const others = Object.fromEntries(Object.entries(state.loaded.others).map(([drug, steps]) => [drug, steps.map((step) => (
        data.plans[0].others[drug]?.some((own) => own.day === step.day && own.milligrams === step.milligrams) ? step : { ...step, day: Math.max(known.start, step.day + known.now - data.now) }))]));
      const result = Dynamics.project(data, known.draws, { doses: [...known.past, ...future], others }, known.now, { ...data.goal, day: known.goalDay, level });
      const outside = future.some((dose) => dose.weekly < data.doseRange[0] || dose.weekly > data.doseRange[1]);
      show({
        ...Object.fromEntries(['p_goal', 'p_below_target', 'p_relapse', 'p_relapse_ten_years', 'p_growing'].map((key) => [key, chance(result[key])])),
        vaf_median: `${percent(result.vaf_median)} (${percent(result.vaf_lower)} to ${percent(result.vaf_upper)})`,
        next_sample_day: name(result.next_sample_day),
        total_dose: `${(result.total_dose / 1000).toFixed(1)} mg`,
      }, outside ? `This plan leaves the ${data.doseRange.map((dose) => brief(dose)).join(' to ')} µg/week that the cohort received, so it is an extrapolation.` : '');
      const highest = Math.min(100, 10 * Math.ceil(10 * Math.max(...known.history.upper, ...result.upper, ...data.measured, ...known.typed.map((own) => own.vaf), level)));
      const wanted = JSON.stringify([width, level, highest, known.typed]);
      if (framed !== wanted) Figures.render(element, frame(data, known, level, highest), width);
      framed = wanted;
      overlay(element, known, future, result);
      element.querySelector('.shown').textContent = `${plan.selectedOptions[0].text}: ${future.map((dose) => `${brief(dose.weekly)} µg/week from ${name(dose.day)}`).join(', ')}. The goal is a true VAF under ${brief(100 * level)}% on ${name(known.goalDay)}, and for 180 days more.`;
      state.edited = plan.selectedIndex === data.plans.length ? { future, others } : null;
      element.result = result;
    }

    function edited() {
      plan.selectedIndex = data.plans.length;
      draw();
    }

    function retype(typed) {
      state.known = knowing(data, all, typed);
      visits.querySelector('ul').replaceChildren(...typed.map((own) => {
        const row = copy('typed').firstElementChild;
        row.firstElementChild.textContent = `${own.limit ? '<' : ''}${brief(100 * own.vaf)}% on ${name(own.day)}`;
        field(row, 'forget').addEventListener('click', () => retype(typed.filter((other) => other !== own)));
        return row;
      }));
      draw();
    }

    function enter() {
      const typed = measurement(data, form.elements, state.known);
      visits.querySelector('.remark').textContent = typeof typed === 'string' ? typed : '';
      if (typeof typed !== 'string') {
        form.elements.vaf.value = '';
        retype([...state.known.typed, typed]);
      }
    }

    plan.append(...data.plans.map((own) => new Option(own.name, own.name, false, own.name === data.first)), Object.assign(new Option('your own plan'), { disabled: true }));
    target.value = brief(100 * data.goal.level, 10);
    visits.hidden = form.elements.rows.hidden = !Assay.table;
    when.previousElementSibling.textContent = data.origin ? 'Date' : 'Day';
    when.type = data.origin ? 'date' : 'text';
    element.querySelector('.caption span').textContent = `The true VAF with its 95% band, from ${all.length} draws of the model average. A change of dose can move the VAF the other way at first, so judge it only after some months. A typed VAF is taken to follow the present dose.`;
    load();
    form.addEventListener('submit', (event) => event.preventDefault());
    visits.addEventListener('keydown', (event) => event.key === 'Enter' && event.target.matches('input') && enter());
    form.addEventListener('input', (event) => {
      if (event.target === plan) load();
      if (!visits.contains(event.target)) (list.contains(event.target) ? edited : draw)();
    });
    form.addEventListener('click', ({ target: button }) => ({
      enter, rows: saveVisits, plans: savePlans,
      add() {
        const last = list.lastElementChild;
        const after = Math.min(state.known.goalDay + 180 - state.known.now, (number(field(last, 'after').value) || 0) + 182);
        field(addRow(after, Number(field(last, 'dose').value), last.product), 'after').focus();
        edited();
      },
      remove() {
        button.closest('li').remove();
        add.focus();
        edited();
      },
    })[button.name]?.());
    return (given) => {
      width = given ?? Math.max(280, element.querySelector('.chart').clientWidth);
      draw();
    };
  }

  // Saves every patient's typed VAFs as rows for the table.
  function saveVisits() {
    const dated = panels.every(({ data }) => data.origin);
    Files.save('new-visits.csv', Files.csv([['patient', dated ? 'date' : 'day', 'vaf'], ...panels.flatMap(({ data, known }) => known.typed.map(({ day, vaf, limit }) => (
      [data.patient, dated ? Figures.dateOf(data.origin, day).toISOString().slice(0, 10) : day, limit ? `<${vaf}` : vaf])))]));
  }

  // Saves every patient's edited plan as rows for --plan, whose days count from the newest VAF.
  function savePlans() {
    const own = panels.filter((state) => state.edited);
    const drugs = [...new Set(own.flatMap(({ edited }) => Object.keys(edited.others)))].sort();
    const rows = own.flatMap(({ data, known, edited: { future, others } }) => {
      const days = [...new Set([future, ...Object.values(others)].flat().map((step) => step.day))].filter((day) => day >= known.start).sort((a, b) => a - b);
      const inForce = (steps, day) => steps?.findLast((step) => step.day <= day);
      return days.map((day) => [data.patient, 'edited', day - known.now, inForce(future, day).weekly, ...drugs.map((drug) => inForce(others[drug], day)?.milligrams ?? 0)]);
    });
    Files.save('edited-plans.csv', Files.csv([['patient', 'plan', 'after', 'dose', ...drugs], ...rows]));
  }

  // Draws a panel at a width, or else at that of its place on the screen.
  function draw(element, width) {
    element.redraw ??= build(element);
    element.redraw(width);
  }

  return { draw };
})();
