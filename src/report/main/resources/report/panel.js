// The what-if panel: a form of future doses, and where they would take one patient.
const Panel = (() => {
  const copy = (id) => document.getElementById(id).content.cloneNode(true);
  const brief = (value) => String(Number(value.toPrecision(10)));
  const chance = (share) => (share < 0.005 ? '<1%' : share > 0.995 ? '>99%' : `${Math.round(100 * share)}%`);
  const percent = (share) => (100 * share).toFixed(1);
  const percents = (shares) => shares.map((share) => 100 * share);

  // Returns the figure of all that no plan changes, on axes with room for a VAF.
  function frame(data, past, level, highest) {
    const series = (name, mark, colour, x, y, lower = [], upper = []) => ({ name, mark, colour, x, y, lower, upper, labels: [] });
    const days = data.days.filter((day) => day <= data.now);
    const before = (shares) => percents(shares.slice(0, days.length));
    const steps = [{ day: 0, weekly: 0 }, ...data.past, { day: data.start, weekly: data.past.at(-1)?.weekly ?? 0 }];
    return {
      title: `${data.patient}: the VAF under this plan`, converged: data.converged, categories: [], xLabel: 'days since day 0', yLabel: 'VAF (%)',
      xMax: data.days.at(-1), yMin: 0, yMax: highest, doseMax: data.biology.max_dose,
      rules: [
        { axis: 'y', value: 100 * level, label: 'target', place: 'insideStartTop' },
        { axis: 'x', value: data.now, label: 'last visit', place: 'insideEndBottom' },
        { axis: 'x', value: data.goal.day, label: 'target day', place: 'insideEndTop' },
      ],
      series: [
        series('true VAF', 'band', 'ink', days, before(past.median), before(past.lower), before(past.upper)),
        series('measured', 'points', 'ink', data.measuredDays.map((day) => Math.max(0, day)), percents(data.measured)),
        series('dose', 'dose', 'dose', steps.map((dose) => dose.day), steps.map((dose) => dose.weekly)),
      ].filter((own) => own.x.length > 0),
    };
  }

  // Draws a plan over the frame. Having ECharts draw the whole figure again would double the time of a redraw.
  function overlay(element, data, future, result) {
    const { days } = data;
    const steps = [{ day: data.start, weekly: data.past.at(-1)?.weekly ?? 0 }, ...future].flatMap((dose, i) => [[dose.day, dose.weekly], [future[i]?.day ?? days.at(-1), dose.weekly]]);
    const line = (shares) => shares.map((share, s) => [days[s], 100 * share]);
    const shape = (name, points, axis) => `<polyline class="${name}" points="${points.map((point) => element.drawn.pixel(point, axis)).join(' ')}"/>`;
    element.querySelector('.future')?.remove();
    element.querySelector('svg').insertAdjacentHTML('beforeend', `<g class="future">${shape('dose', steps, 1)}${shape('band', [...line(result.lower), ...line(result.upper).reverse()], 0)}${shape('median', line(result.median), 0)}</g>`);
  }

  // Builds the form, and returns the function that draws its plan at a width.
  function build(element) {
    const data = JSON.parse(element.querySelector('script').textContent);
    const draws = Dynamics.decode(data);
    element.append(copy('panel'));
    const form = element.querySelector('form');
    const list = form.querySelector('ol');
    const { plan, target, add } = form.elements;
    const lastAfter = data.days.at(-1) - data.now;
    const field = (row, name) => row.querySelector(`[name=${name}]`);
    const past = Dynamics.project(data, draws, [], 0);
    const ahead = { ...data, days: data.days.filter((day) => day >= data.now) };
    let width;
    let framed;

    function addRow(after, weekly) {
      const row = copy('change').firstElementChild;
      field(row, 'dose').append(...data.doses.map((dose) => new Option(brief(dose), dose, false, dose === weekly)));
      Object.assign(field(row, 'after'), { value: brief(after), min: brief(data.start - data.now), max: lastAfter, disabled: list.children.length === 0 });
      field(row, 'remove').hidden = list.children.length === 0;
      list.append(row);
      return row;
    }

    function load() {
      list.replaceChildren();
      data.plans[plan.selectedIndex].doses.forEach((dose) => addRow(dose.day - data.now, dose.weekly));
    }

    function show(values, remark) {
      element.querySelectorAll('dd').forEach((cell) => {
        cell.textContent = values ? values[cell.dataset.value] + (data.converged ? '' : ' †') : '–';
      });
      element.querySelector('.remark').textContent = remark;
      element.classList.toggle('stale', !values);
    }

    function draw() {
      const future = [...list.children].map((row) => ({ day: data.now + field(row, 'after').valueAsNumber, weekly: Number(field(row, 'dose').value) })).sort((a, b) => a.day - b.day);
      if (!form.checkValidity() || future.some((dose, i) => dose.day === future[i - 1]?.day)) {
        show(null, `Give each change its own day, from ${brief(data.start - data.now)} to ${brief(lastAfter)} days after the last visit, and a target from 0 to 100%.`);
        return;
      }
      const level = target.valueAsNumber / 100;
      const result = Dynamics.project(ahead, draws, future, level);
      const outside = future.some((dose) => dose.weekly < data.doseRange[0] || dose.weekly > data.doseRange[1]);
      show({
        ...Object.fromEntries(['p_goal', 'p_below_target', 'p_relapse', 'p_growing'].map((name) => [name, chance(result[name])])),
        vaf_median: `${percent(result.vaf_median)}% (${percent(result.vaf_lower)} to ${percent(result.vaf_upper)})`,
        total_dose: `${(result.total_dose / 1000).toFixed(1)} mg`,
      }, outside ? `This plan leaves the ${data.doseRange.map(brief).join(' to ')} µg/week that the cohort received, so it is an extrapolation.` : '');
      const highest = Math.min(100, 10 * Math.ceil(10 * Math.max(...past.upper, ...result.upper, ...data.measured, level)));
      const wanted = [width, level, highest].join();
      if (framed !== wanted) Figures.render(element, frame(data, past, level, highest), width);
      framed = wanted;
      overlay(element, ahead, future, result);
      element.querySelector('.shown').textContent = `${plan.selectedOptions[0].text}: ${future.map((dose) => `${brief(dose.weekly)} µg/week from day ${brief(dose.day)}`).join(', ')}`;
      element.result = result;
    }

    function edited() {
      plan.selectedIndex = data.plans.length;
      draw();
    }

    plan.append(...data.plans.map((own) => new Option(own.name, own.name, false, own.name === data.first)), Object.assign(new Option('your own plan'), { disabled: true }));
    target.value = brief(100 * data.goal.level);
    element.querySelector('.caption').textContent = `The true VAF with its 95% band, from ${draws.length} draws of the model average. A higher dose first lifts the VAF and a stop first lowers it, so judge a change only after some months.`;
    load();
    form.addEventListener('submit', (event) => event.preventDefault());
    form.addEventListener('input', (event) => {
      if (event.target === plan) load();
      (list.contains(event.target) ? edited : draw)();
    });
    add.addEventListener('click', () => {
      const last = list.lastElementChild;
      field(addRow(Math.min(lastAfter, (field(last, 'after').valueAsNumber || 0) + 182), Number(field(last, 'dose').value)), 'after').focus();
      edited();
    });
    list.addEventListener('click', (event) => {
      if (event.target.name === 'remove') {
        event.target.closest('li').remove();
        add.focus();
        edited();
      }
    });
    return (given) => {
      width = given ?? Math.max(280, element.querySelector('.chart').clientWidth);
      draw();
    };
  }

  // Draws a panel at a width, or else at that of its place on the screen.
  function draw(element, width) {
    element.redraw ??= build(element);
    element.redraw(width);
  }

  return { draw };
})();
