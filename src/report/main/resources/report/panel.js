// The what-if panel. It selects one of the scenarios that mindose computed, and compares a typed VAF with that scenario's band.
const Panel = (() => {
  const MS_PER_DAY = 86400000;
  // Parses a typed number. A comma is a decimal mark, but the result is NaN if it could also be a thousands separator.
  const parseNumber = (text) => (/^(\d+[.,]?\d*|[.,]\d+)$/.test(text.trim()) && !/^[1-9]\d{0,2},\d{3}$/.test(text.trim()) ? Number(text.replace(',', '.')) : NaN);
  const noAlertBand = (option) => option.series.find((series) => series.name === 'no alert');
  // Each patient's typed VAF, keyed by the data of their panel.
  const typed = new Map();

  // Interpolates a band's lower and upper limit on a day. It uses a log scale, on which a small VAF changes linearly.
  function limitsOn(band, day) {
    const next = band.x.findIndex((x, i) => i > 0 && x >= day);
    const weight = (day - band.x[next - 1]) / (band.x[next] - band.x[next - 1]);
    return [band.lower, band.upper].map((end) => (end[next - 1] > 0 && end[next] > 0
      ? end[next - 1] * (end[next] / end[next - 1]) ** weight : end[next - 1] + weight * (end[next] - end[next - 1])));
  }

  // Rounds the limits, keeping enough digits to show on which side of each the value lies.
  function roundLimits(ends, value) {
    const rounded = (digits) => ends.map((end) => Number(end.toPrecision(digits)));
    return rounded([2, 3, 4].find((digits) => rounded(digits).every((end, i) => Math.sign(value - end) === Math.sign(value - ends[i]))) ?? 6);
  }

  // Returns the tone and the message for a typed VAF. A value under a detection limit is never above the band.
  function verdict(data, option, { day, percent, limit }) {
    const ends = limitsOn(noAlertBand(option), day);
    let side = 'within';
    if (percent > ends[1] && !limit) side = 'above';
    else if (percent < ends[0]) side = 'below';
    const seen = `${limit ? 'Under ' : ''}${percent}% on ${Figures.formatDay(data.figure.origin, day)} ${limit && side === 'within' ? 'agrees with' : `is ${side}`}`;
    const action = {
      above: 'Alert: do not lower the dose, and measure again within four weeks.',
      below: 'That is lower than expected: confirm it before lowering the dose.',
      within: 'It raises no alert.',
    }[side];
    return {
      tone: { above: 'alert', below: 'warning', within: 'plain' }[side],
      text: `${seen} the ${roundLimits(ends, percent).join('% to ')}% expected under ${option.schedule}. ${action} `
        + `The advice and the probabilities on this page do not include this VAF. To update them, add it to your table and run “${data.rerun.command}” again.`,
    };
  }

  // Returns the measurement in the form, or a message that names the field at fault.
  function measurement(data, { vaf, when }) {
    const { origin } = data.figure;
    const limit = vaf.value.trim().startsWith('<');
    const percent = parseNumber(vaf.value.replace('<', '').replace('%', ''));
    const day = origin ? (when.valueAsNumber - Date.parse(origin)) / MS_PER_DAY : parseNumber(when.value);
    const latest = noAlertBand(data.options[0]).x.at(-1);
    if (!(percent > 0 && percent < 100)) return 'VAF: give a percentage between 0 and 100, such as 2.5, or a limit such as <0.1.';
    if (!(day > data.now && day <= latest)) return `${origin ? 'Date' : 'Day'}: give one after ${Figures.formatDay(origin, data.now)} and no later than ${Figures.formatDay(origin, latest)}.`;
    return { day, percent, limit };
  }

  // Saves every patient's typed VAF as a row for the table, in the table's unit.
  function saveVisits() {
    const dated = [...typed.keys()].every((data) => data.figure.origin);
    Files.save('new-visits.csv', Files.csv([['patient', dated ? 'date' : 'day', 'vaf'], ...[...typed].map(([data, { day, percent, limit }]) => (
      [data.patient, dated ? Figures.dateOf(data.figure.origin, day).toISOString().slice(0, 10) : day, `${limit ? '<' : ''}${data.rerun.percentages ? percent : Number((percent / 100).toPrecision(10))}`]))]));
  }

  // Builds the form, and returns the function that draws its scenario at a width.
  function build(element) {
    const data = JSON.parse(element.querySelector('script').textContent);
    element.append(document.getElementById('panel').content.cloneNode(true));
    const form = element.querySelector('form');
    const { option: names, start, visit, when, plan } = form.elements;
    const message = visit.querySelector('.verdict');
    let selected = data.options[data.first];
    let width;

    function announce() {
      const page = element.closest('.page');
      const found = typed.has(data) ? verdict(data, selected, typed.get(data)) : null;
      Object.assign(message, { className: `verdict ${found ? `headline ${found.tone}` : ''}`, textContent: found?.text ?? '' });
      visit.querySelector('.tools').hidden = !found;
      page.querySelector('.live')?.remove();
      if (found) page.querySelector('.tools').after(Object.assign(document.createElement('p'), { className: `headline live ${found.tone}`, textContent: `Typed in: ${found.text}` }));
    }

    function draw() {
      const named = data.options.filter((other) => other.name === selected.name);
      const mark = [typed.get(data)].filter(Boolean).map(({ day, percent, limit }) => (
        { name: 'typed in', mark: limit ? 'limits' : 'points', colour: 'alert', x: [day], y: [percent], lower: [], upper: [], labels: [] }));
      names.value = selected.name;
      start.replaceChildren(...named.map((other) => new Option(other.start, other.start, false, other === selected)));
      start.parentElement.hidden = !selected.start;
      plan.hidden = selected.rows.length === 0;
      element.querySelectorAll('dd').forEach((cell) => { cell.textContent = selected.values[cell.dataset.value]; });
      element.querySelector('.result .remark').textContent = selected.remark;
      element.querySelector('.shown').textContent = `On ${selected.schedule}:`;
      Figures.render(element, { ...data.figure, series: [...selected.series, ...data.figure.series, ...mark] }, width);
      announce();
    }

    function check() {
      const entered = measurement(data, form.elements);
      if (typeof entered === 'string') typed.delete(data);
      else typed.set(data, entered);
      draw();
      if (typeof entered === 'string') Object.assign(message, { className: 'verdict remark', textContent: entered });
    }

    names.append(...[...new Set(data.options.map((option) => option.name))].map((name) => new Option(name, name)));
    visit.hidden = !noAlertBand(selected);
    when.previousElementSibling.textContent = data.figure.origin ? 'Date' : 'Day';
    when.type = data.figure.origin ? 'date' : 'text';
    form.addEventListener('submit', (event) => event.preventDefault());
    visit.addEventListener('keydown', (event) => event.key === 'Enter' && event.target.matches('input') && check());
    [names, start].forEach((list) => list.addEventListener('input', () => {
      const named = data.options.filter((option) => option.name === names.value);
      selected = named.find((option) => option.start === start.value) ?? named[0];
      draw();
    }));
    form.addEventListener('click', ({ target }) => ({
      check,
      rows: saveVisits,
      forget() {
        typed.delete(data);
        form.elements.vaf.focus();
        draw();
      },
      plan: () => Files.save('plan.csv', Files.csv([['patient', 'plan', 'after', 'drug', 'dose', 'interval'], ...selected.rows.map((row) => [data.patient, 'selected', ...row])])),
    })[target.name]?.());
    return (given) => {
      width = given ?? Math.max(280, element.querySelector('.chart').clientWidth);
      draw();
    };
  }

  // Draws a panel at a width, which defaults to the width that it has on the screen.
  function draw(element, width) {
    element.redraw ??= build(element);
    element.redraw(width);
  }

  return { draw };
})();
