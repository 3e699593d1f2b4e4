// The what-if panel: a form of future doses, and where they would take one patient.
const Panel = (() => {
  const copy = (id) => document.getElementById(id).content.cloneNode(true);
  const brief = (value) => String(Number(value.toPrecision(10)));
  const chance = (share) => (share < 0.005 ? '<1%' : share > 0.995 ? '>99%' : `${Math.round(100 * share)}%`);
  const percent = (share) => (100 * share).toFixed(1);

  function figure(data, result, level, title) {
    const series = (name, mark, colour, x, y, lower = [], upper = []) => ({ name, mark, colour, x, y, lower, upper, labels: [] });
    const percents = (shares) => shares.map((share) => 100 * share);
    const steps = [{ day: 0, weekly: 0 }, ...result.doses, { day: data.days.at(-1), weekly: result.doses.at(-1).weekly }];
    return {
      title, converged: data.converged, categories: [], xLabel: 'days since day 0', yLabel: 'VAF (%)', yMin: 0, doseMax: data.biology.max_dose,
      rules: [
        { axis: 'y', value: 100 * level, label: 'target', place: 'insideStartTop' },
        { axis: 'x', value: data.now, label: 'last visit', place: 'insideEndBottom' },
        { axis: 'x', value: data.goal.day, label: 'target day', place: 'insideEndTop' },
      ],
      series: [
        series('true VAF', 'band', 'ink', data.days, percents(result.median), percents(result.lower), percents(result.upper)),
        series('measured', 'points', 'ink', data.measuredDays.map((day) => Math.max(0, day)), percents(data.measured)),
        series('dose', 'dose', 'dose', steps.map((dose) => dose.day), steps.map((dose) => dose.weekly)),
      ].filter((own) => own.x.length > 0),
    };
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
    let width;

    function addRow(after, weekly) {
      const row = copy('change').firstElementChild;
      field(row, 'dose').append(...data.doses.map((dose) => new Option(brief(dose), dose, false, dose === weekly)));
      Object.assign(field(row, 'after'), { value: brief(after), max: lastAfter, disabled: list.children.length === 0 });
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
        show(null, `Give each change its own day, up to ${brief(lastAfter)} days after the last visit, and a target from 0 to 100%.`);
        return;
      }
      const level = target.valueAsNumber / 100;
      const result = Dynamics.project(data, draws, future, level);
      const outside = future.some((dose) => dose.weekly < data.doseRange[0] || dose.weekly > data.doseRange[1]);
      show({
        ...Object.fromEntries(['p_goal', 'p_below_target', 'p_relapse', 'p_growing'].map((name) => [name, chance(result[name])])),
        vaf_median: `${percent(result.vaf_median)}% (${percent(result.vaf_lower)} to ${percent(result.vaf_upper)})`,
        total_dose: `${(result.total_dose / 1000).toFixed(1)} mg`,
      }, outside ? `This plan leaves the ${data.doseRange.map(brief).join(' to ')} µg/week that the cohort received, so it is an extrapolation.` : '');
      Figures.render(element, figure(data, result, level, `${data.patient}: ${plan.selectedOptions[0].text}`), width);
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
