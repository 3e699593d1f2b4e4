// Draws a figure from its JSON, with ECharts. The result is kept as plain SVG, which prints, scales and saves.
'use strict';
const Figures = (() => {
  const PALETTE = {
    ink: '#1b1b1b', het: '#009e73', hom: '#0072b2', dose: '#e69f00', average: '#cc79a7', alert: '#d55e00', sky: '#56b4e9', grey: '#8c8c8c',
  };
  const ROW_HEIGHT = 18;
  const FONT_SIZE = 11;
  // The size of a pixel in a saved figure. It makes the labels 8 points high.
  const MM_PER_PIXEL = 0.25;
  // The length, in units of the x axis, of the stroke that joins a line's end to its label.
  const LABEL_OFFSET = 0.25;
  const MS_PER_DAY = 86400000;
  const DAYS_PER_YEAR = 365.2425;

  // JSON has no infinity or NaN, so mindose writes them as text and as null.
  const NON_FINITE = new Map([['inf', Infinity], ['-inf', -Infinity], [null, NaN]]);
  const decodeNumber = (value) => NON_FINITE.get(value) ?? value;
  const isNamedLine = (series) => series.mark === 'thin' && series.labels.at(-1);
  const truncate = (text, maxLength) => (text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text);
  const formatTick = (value) => (value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(0) : String(Number(value.toPrecision(6))));

  const dateOf = (origin, day) => new Date(Date.parse(origin) + Math.round(day) * MS_PER_DAY);
  const month = (date) => date.toUTCString().slice(8, 16);
  // Formats a day as the Java code does: as a date if day 0 has one, and otherwise by its number.
  const formatDay = (origin, day) => (origin ? `${dateOf(origin, day).getUTCDate()} ${month(dateOf(origin, day))}` : `day ${Math.round(day)}`);

  // Converts a figure's x values from days to calendar years, if day 0 has a date.
  function withCalendarYears(figure) {
    const year = (day) => 1970 + (Date.parse(figure.origin) / MS_PER_DAY + day) / DAYS_PER_YEAR;
    return !figure.origin ? figure : {
      ...figure, xLabel: 'date', xMax: year(figure.xMax),
      series: figure.series.map((series) => ({ ...series, x: series.x.map(year) })),
      rules: figure.rules.map((rule) => (rule.axis === 'x' ? { ...rule, value: year(rule.value) } : rule)),
    };
  }

  function dateAxis(ends) {
    const axis = valueAxis('date', ends, 26);
    const formatter = (year) => (Number.isInteger(ends.interval) ? String(year) : month(new Date(((year - 1970) * DAYS_PER_YEAR + 2) * MS_PER_DAY)));
    return { ...axis, axisLabel: { ...axis.axisLabel, formatter } };
  }

  // Returns an axis's limits and tick interval, as round numbers.
  function axisScale(values, fixedMin, fixedMax, ticks) {
    const finite = values.filter(Number.isFinite);
    let low = Number.isFinite(fixedMin) ? fixedMin : finite.reduce((a, b) => Math.min(a, b), Infinity);
    let high = Number.isFinite(fixedMax) ? fixedMax : finite.reduce((a, b) => Math.max(a, b), -Infinity);
    if (!(high > low)) {
      low = Number.isFinite(low) ? low : 0;
      high = low + (Math.abs(low) || 1);
    }
    const unit = 10 ** Math.floor(Math.log10((high - low) / ticks));
    const interval = unit * [1, 2, 2.5, 3, 5, 10].find((step) => step * unit >= (high - low) / ticks - 1e-12);
    return { min: Math.floor(low / interval + 1e-9) * interval, max: Math.ceil(high / interval - 1e-9) * interval, interval };
  }

  function valueAxis(name, ends, gap, log) {
    return {
      type: 'value', ...ends, name, nameLocation: 'middle', nameGap: gap, nameTextStyle: { color: '#444', fontSize: FONT_SIZE },
      axisLine: { show: true, onZero: false }, splitLine: { lineStyle: { color: '#eee' } },
      axisLabel: { color: '#444', fontSize: FONT_SIZE, hideOverlap: true, formatter: (value) => formatTick(log ? 10 ** value : value) },
    };
  }

  function categoryAxis(names, maxLength, extra) {
    return {
      type: 'value', min: -1, max: names.length, interval: 1, axisLine: { onZero: false }, axisTick: { show: false },
      splitLine: { lineStyle: { color: '#f3f3f3' } }, ...extra,
      axisLabel: { color: '#222', fontSize: FONT_SIZE, formatter: (value) => truncate(names[value] ?? '', maxLength), ...extra.axisLabel },
    };
  }

  // Returns the ECharts series that draw one data series. toChart converts the figure's x and y to chart coordinates.
  function chartSeries(series, toChart, bounds) {
    const color = PALETTE[series.colour];
    const base = { name: series.name, silent: true, itemStyle: { color } };
    const line = (data, lineStyle, more) => ({ ...base, type: 'line', data, showSymbol: false, symbol: 'none', lineStyle: { color, ...lineStyle }, ...more });
    const points = series.x.map((x, i) => toChart(x, series.y[i]));
    const label = { show: series.labels.length > 0, position: bounds.sideways ? 'right' : 'top', fontSize: 9, color: '#444', formatter: (item) => truncate(series.labels[item.dataIndex] ?? '', 12) };
    const dots = (more) => ({ ...base, type: 'scatter', data: points, symbolSize: 6, label, labelLayout: { hideOverlap: true }, z: 4, ...more });
    const strokes = (from, to) => series.x.flatMap((x, i) => [toChart(x, from(i)), toChart(x, to(i)), [null, null]]);
    switch (series.mark) {
      case 'line': return [line(points, { width: 2 })];
      case 'thin': return [line(points, { width: 1, opacity: 0.6 })];
      case 'limits': return [dots({ symbol: 'emptyTriangle', symbolRotate: 180, symbolSize: 9 })];
      case 'dashed': return [line(points, { width: 2, type: 'dashed' })];
      case 'dose': return [line(series.x.map((x, i) => [x, series.y[i]]), { width: 1.5, opacity: 0.85 }, { step: 'end', yAxisIndex: 1, z: 1 })];
      case 'points': return [dots({ symbol: series.colour === 'hom' ? 'triangle' : 'circle', symbolSize: points.length > 150 ? 4 : 7 })];
      case 'ticks': return [dots({
        symbol: 'rect', symbolSize: [4, 13], z: 2, labelLayout: {},
        label: { ...label, show: true, fontSize: 10, formatter: (item) => (series.y[item.dataIndex] > bounds.top ? `→${formatTick(Number(series.y[item.dataIndex].toPrecision(3)))}` : '') },
      })];
      case 'bars': return [line(strokes(() => 0, (i) => series.y[i]), { width: bounds.bar, cap: 'butt' })];
      case 'ranges': return [
        dots({}),
        line(strokes((i) => series.lower[i], (i) => series.upper[i]), { width: 1.5 }),
        dots({ data: series.x.filter((_, i) => bounds.onScale(series.upper[i]) > bounds.top).map((x) => toChart(x, Infinity)), symbol: 'triangle', symbolRotate: -90, symbolSize: 9, label: {} }),
      ];
      default: {
        const outline = [...series.x.map((x, i) => toChart(x, series.lower[i])), ...series.x.map((x, i) => toChart(x, series.upper[i])).reverse()];
        const polygon = (_, api) => ({ type: 'polygon', shape: { points: outline.map((point) => api.coord(point)) }, style: { fill: color, opacity: 0.18 } });
        return [line(points, { width: 2 }), { ...base, type: 'custom', renderItem: polygon, data: [points[0]], clip: true, z: 1 }];
      }
    }
  }

  function referenceLines(figure, toChart, x, y) {
    return figure.rules.filter((rule) => rule.axis !== 'x' || rule.value <= x.max).map((rule) => {
      const low = Math.max(x.min, y.min);
      const high = Math.min(x.max, y.max);
      const ends = {
        x: [[rule.value, y.min], [rule.value, y.max]],
        y: [[x.min, rule.value], [x.max, rule.value]],
        diagonal: [[low, low], [high, high]],
      }[rule.axis];
      const place = (end) => (rule.axis === 'y' ? toChart(end[0], end[1]) : end);
      const label = { formatter: () => rule.label, position: rule.axis === 'x' ? 'insideStartBottom' : 'insideStartTop', color: '#555', fontSize: 10 };
      return { type: 'line', data: [], markLine: { silent: true, symbol: 'none', label, lineStyle: { color: '#777' }, data: [ends.map((end) => ({ coord: place(end) }))] } };
    });
  }

  // Returns the labels at the right ends of thin lines. Labels are moved up to stay at least gap apart on the y axis.
  function endLabels(figure, toChart, gap) {
    const ends = figure.series.filter(isNamedLine)
      .map((series) => ({ name: series.labels.at(-1), point: toChart(series.x.at(-1), series.y.at(-1)) })).sort((a, b) => a.point[1] - b.point[1]);
    const places = [];
    ends.forEach(({ point: [x, y] }, i) => places.push([x + LABEL_OFFSET, Math.max(y, i ? places[i - 1][1] + gap : y)]));
    const label = { show: true, position: 'right', distance: 2, fontSize: 9, color: '#1b1b1b', formatter: (item) => truncate(ends[item.dataIndex].name, 8) };
    return ends.length === 0 ? [] : [
      { type: 'line', silent: true, symbol: 'none', clip: false, lineStyle: { width: 0.5, color: PALETTE.grey }, data: ends.flatMap(({ point }, i) => [point, places[i], [null, null]]) },
      { type: 'scatter', silent: true, clip: false, data: places, symbolSize: 1, itemStyle: { color: PALETTE.grey }, label },
    ];
  }

  function heatMap(figure, width, top) {
    const series = figure.series[0];
    const maxValue = Math.max(1e-9, ...series.lower.filter(Number.isFinite));
    const left = 12 + 6.5 * Math.min(22, Math.max(...figure.rows.map((name) => name.length)));
    const cell = (width - left - 12) / (figure.categories.length + 1);
    const bottom = cell < 9 ? 50 : 50 + 6.5 * Math.min(14, Math.max(...figure.categories.map((name) => name.length)));
    const hidden = { splitLine: { show: false } };
    return {
      height: top + bottom + 14 * (figure.rows.length + 1),
      grid: { left, right: 12, top, bottom },
      xAxis: categoryAxis(figure.categories, 14, { ...hidden, axisLabel: { rotate: 90, show: cell >= 9 } }),
      yAxis: categoryAxis(figure.rows, 22, { ...hidden, inverse: true }),
      visualMap: {
        min: 0, max: maxValue, dimension: 2, orient: 'horizontal', left: 'center', bottom: 0, itemHeight: 110, itemWidth: 10, textStyle: { fontSize: FONT_SIZE },
        text: [formatTick(Number(maxValue.toPrecision(3))), `${series.name}: 0`], inRange: { color: ['#fde725', '#21918c', '#440154'] },
      },
      series: [{ type: 'scatter', silent: true, symbol: 'rect', symbolSize: [cell * 0.96, 13], itemStyle: { opacity: 1 }, data: series.x.map((x, i) => [x, series.y[i], series.lower[i]]) }],
    };
  }

  // Returns the ECharts options of any figure but a heat map. A figure with categories is drawn sideways.
  function plot(figure, width, top) {
    const names = figure.names ?? figure.categories;
    const sideways = names.length > 0;
    const shown = figure.series.filter((series) => series.mark !== 'dose');
    const doses = figure.series.filter((series) => series.mark === 'dose');
    const onScale = (value) => (figure.log ? Math.log10(Math.max(1e-6, decodeNumber(value))) : decodeNumber(value));
    const referenceValues = (axis) => figure.rules.filter((rule) => rule.axis === axis).map((rule) => rule.value);
    // A figure with a diagonal gets the same limits on both axes, so that the diagonal joins two corners.
    const square = referenceValues('diagonal').length > 0;
    const values = [...shown.flatMap((series) => [...series.y, ...series.lower, ...series.upper, ...(square ? series.x : [])]), ...referenceValues('y')].map(onScale);
    const y = axisScale(values, figure.yMin, figure.yMax, sideways && width > 600 ? 10 : 6);
    if (figure.log) {
      const high = Number.isFinite(figure.yMax) ? figure.yMax : values.filter(Number.isFinite).reduce((a, b) => Math.max(a, b), y.min);
      Object.assign(y, { interval: Math.ceil(y.interval), min: Math.floor(y.min), max: Math.max(Math.floor(y.min) + 1, Math.ceil(high)) });
    }
    const xValues = [...figure.series.flatMap((series) => (isNamedLine(series) ? [...series.x, series.x.at(-1) + LABEL_OFFSET] : series.x)), ...referenceValues('x')];
    const xScale = square ? y : axisScale(xValues, NaN, figure.xMax, width > 600 ? 12 : 6);
    const x = sideways ? { min: -1, max: figure.categories.length } : xScale;
    const clamp = (value) => Math.max(y.min, Math.min(y.max, onScale(value)));
    const toChart = (a, b) => (sideways ? [clamp(b), a] : [a, clamp(b)]);
    const maxLength = width < 500 ? 20 : 40;
    const isLongList = figure.categories.length > 60;
    const gap = Math.max(42, 16 + 7 * Math.max(...[y.min, y.min + y.interval, y.max].map((value) => formatTick(value).length)));
    const left = sideways ? 16 + 7 * Math.min(maxLength, Math.max(...names.map((name) => name.length))) : 14 + gap;
    // A long list of categories has its value axis at the top as well as at the bottom.
    const topAxis = isLongList ? [{ ...valueAxis('', y, 0, figure.log), position: 'top' }] : [];
    const doseAxis = { ...valueAxis('dose (µg/week)', axisScale(doses.flatMap((series) => series.y), 0, NaN, 4), 34), splitLine: { show: false } };
    const ends = endLabels(figure, toChart, (10 * (y.max - y.min)) / ((width > 600 ? 300 : 225) - 44));
    const key = figure.key.map(({ name, colour }) => ({ name, type: 'line', data: [], symbol: 'none', itemStyle: { color: PALETTE[colour] } }));
    const bar = sideways ? 10 : (0.8 * (width - 80)) / (figure.series[0].x.length + 1);
    let right = sideways ? 30 : 20;
    if (doses.length || ends.length) right = 52;
    else if (figure.series.some((series) => series.mark === 'ticks')) right = 46;
    const uprightXAxis = () => (figure.origin ? dateAxis(x) : valueAxis(figure.xLabel, x, 26));
    return {
      height: sideways ? top + 48 + (isLongList ? 12 : ROW_HEIGHT) * (figure.categories.length + 1) : top + (width > 600 ? 300 : 225),
      grid: { left, right, top: top + 16 * topAxis.length, bottom: 44 },
      xAxis: sideways ? [valueAxis(figure.yLabel, y, 26, figure.log), ...topAxis] : uprightXAxis(),
      yAxis: [sideways ? categoryAxis(names, maxLength, { inverse: true }) : valueAxis(figure.yLabel, y, gap, figure.log), ...(doses.length ? [doseAxis] : [])],
      series: [...figure.series.flatMap((series) => chartSeries(series, toChart, { bar, sideways, onScale, top: y.max })), ...referenceLines(figure, toChart, x, y), ...ends, ...key],
    };
  }

  // Draws a figure into the element's .chart, at a width in pixels.
  function render(element, given, width) {
    const figure = withCalendarYears(given);
    const heat = figure.series[0].mark === 'heat';
    const names = heat ? [] : [...new Set([...figure.key, ...figure.series.filter((series) => series.mark !== 'thin')].map((series) => series.name).filter(Boolean))];
    const legendTop = figure.converged ? 22 : 42;
    const legendRows = names.length < 2 ? 0 : Math.ceil(names.reduce((sum, name) => sum + 32 + 6.3 * Math.min(28, name.length), 0) / (width - 30));
    const { height, ...option } = (heat ? heatMap : plot)(figure, width, legendTop + 12 + 19 * legendRows);
    const chart = echarts.init(document.createElement('div'), null, { renderer: 'svg', width, height });
    chart.setOption({
      animation: false, progressive: 0, backgroundColor: '#fff', textStyle: { fontFamily: 'system-ui, "DejaVu Sans", sans-serif' }, ...option,
      title: {
        text: truncate(figure.title, Math.floor(width / 7.8)), textStyle: { fontSize: 13, color: '#1b1b1b' }, padding: [3, 0], itemGap: 8,
        subtext: figure.converged ? '' : `NOT CONVERGED${width < 330 ? '' : ': do not rely on these numbers'}`, subtextStyle: { color: PALETTE.alert, fontWeight: 'bold', fontSize: FONT_SIZE },
      },
      legend: { show: legendRows > 0, data: names, left: 0, top: legendTop, padding: 0, itemWidth: 14, itemHeight: 8, textStyle: { fontSize: FONT_SIZE }, formatter: (name) => truncate(name, 28) },
    });
    chart.getZr().flush();
    const svg = chart.getDom().querySelector('svg').cloneNode(true);
    chart.dispose();
    svg.removeAttribute('style');
    svg.setAttribute('viewBox', `0 0 ${width} ${height}`);
    element.querySelector('.chart').replaceChildren(svg);
    element.drawn = { series: option.series };
  }

  // Returns a drawn figure as an SVG file, with its size in millimetres.
  function file(element) {
    const svg = element.querySelector('svg').cloneNode(true);
    ['width', 'height'].forEach((side) => svg.setAttribute(side, `${(svg.getAttribute(side) * MM_PER_PIXEL).toFixed(1)}mm`));
    return { name: `${[element.dataset.table, element.dataset.subject].filter(Boolean).join('-').replace(/[^\w.-]/g, '_')}.svg`, text: new XMLSerializer().serializeToString(svg) };
  }

  const draw = (element, width) => render(element, JSON.parse(element.querySelector('script').textContent), width);

  return { draw, render, file, formatDay, dateOf };
})();
