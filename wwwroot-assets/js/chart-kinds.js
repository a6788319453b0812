import { colour } from './support.js';
import { withMarks } from './chart-marks.js';

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const suffixes = { K: ' k', M: ' M', B: ' bn' };
const brief = (value, style) => style === 'percent' ? `${+(value * 100).toFixed(2)}%`
  : Math.abs(value) < 1e4 ? value.toLocaleString('en', { maximumSignificantDigits: 4 })
  : compact.format(value).replace(/[KMB]$/, letter => suffixes[letter]);
const exact = (value, style) => style === 'percent'
  ? `${(value * 100).toFixed(2)}%`
  : value.toLocaleString('en', { maximumFractionDigits: Math.abs(value) < 1000 ? 2 : 0 });
const numbers = (format, style) => value => typeof value === 'number' && Number.isFinite(value) ? format(value, style) : value ?? '';
const axisTitle = text => ({ text: text || undefined, style: { fontWeight: 500, fontSize: '12px' } });
const isLine = series => series.mark !== 'bar';

function base(spec, type, height = 320) {
  return {
    chart: {
      type, height, background: 'transparent', fontFamily: 'inherit', foreColor: colour('muted'), parentHeightOffset: 0,
      toolbar: { show: false }, zoom: { enabled: false }, animations: { enabled: false },
    },
    colors: spec.series.map(series => colour(series.colour)),
    dataLabels: { enabled: false },
    fill: { opacity: 1 },
    grid: { borderColor: colour('line'), strokeDashArray: 3, padding: { right: 18 } },
    legend: { position: 'top', horizontalAlign: 'left', fontSize: '13px', markers: { strokeWidth: 0, offsetX: -3 }, itemMargin: { horizontal: 8 } },
    states: { hover: { filter: { type: 'none' } }, active: { filter: { type: 'none' } } },
    tooltip: { theme: document.documentElement.dataset.theme, y: { formatter: numbers(exact, spec.style) } },
    xaxis: {
      title: axisTitle(spec.x_title), tooltip: { enabled: false }, axisBorder: { color: colour('line') }, axisTicks: { show: false },
      labels: { hideOverlappingLabels: true },
    },
    yaxis: { title: axisTitle(spec.y_title), labels: { formatter: numbers(brief, spec.style) } },
  };
}

function strokes(spec) {
  return {
    width: spec.series.map(series => isLine(series) ? 2.5 : 0),
    curve: spec.series.map(series => series.mark === 'step' ? 'stepline' : 'straight'),
    dashArray: spec.series.map(series => series.mark === 'dashed' ? 6 : 0),
  };
}

/** Bars, lines and areas over shared categories. */
function categories(spec, width) {
  const count = spec.categories.length;
  const mixed = spec.series.some(isLine);
  const rows = count * (spec.stacked ? 1 : spec.series.length);
  const options = base(spec, mixed ? 'line' : 'bar', spec.horizontal ? Math.min(1400, 120 + 18 * rows + 16 * count) : 320);
  const type = series => series.mark === 'bar' ? 'column' : series.mark === 'area' ? 'area' : 'line';
  options.series = spec.series.map(series => ({ name: series.name, data: series.values, ...(mixed && { type: type(series) }) }));
  Object.assign(options.chart, { stacked: spec.stacked, stackOnlyBar: true });
  Object.assign(options.tooltip, { shared: true, intersect: false });
  Object.assign(options.xaxis, { type: 'category', categories: spec.categories });
  options.stroke = strokes(spec);
  options.fill = { type: 'solid', opacity: spec.series.map(series => series.mark === 'area' ? 0.3 : 1) };
  options.markers = { size: spec.series.map(series => series.mark === 'line' && count <= 30 ? 4 : 0), strokeWidth: 0 };
  options.plotOptions = { bar: { horizontal: spec.horizontal, columnWidth: count < 4 ? '40%' : '70%' } };
  if (spec.horizontal) {
    options.xaxis.title = axisTitle(spec.y_title);
    options.xaxis.labels.formatter = value => brief(+value, spec.style);
    options.xaxis.tickAmount = width < 500 ? 3 : undefined;
    if (spec.stacked && spec.style === 'percent') {
      Object.assign(options.xaxis, { min: 0, max: 1, tickAmount: 4 });
    }
    options.yaxis = { labels: { maxWidth: Math.min(240, width / 3) } };
    return options;
  }

  const room = Math.max(3, Math.floor(width / 70));
  if (count > 2 * room) {
    options.xaxis.tickAmount = room;
  }
  return withLevels(options, spec);
}

/** Draws the levels, and stretches the axis so that the highest is in view. */
function withLevels(options, spec) {
  // Labels take turns on the left and the right, so that those of close levels do not cover each other.
  const sides = [{ position: 'left', textAnchor: 'start', offsetX: 6 }, { position: 'right', textAnchor: 'end', offsetX: -6 }];
  const label = (text, i) => ({ text, borderWidth: 0, ...sides[i % 2], style: { background: colour('surface'), color: colour('text') } });
  options.annotations = { yaxis: spec.levels.map((level, i) => ({ y: level.value, borderColor: colour('text'), strokeDashArray: 5, label: label(level.label, i) })) };
  const stacks = spec.categories.map((_, i) => spec.series.filter(s => spec.stacked && !isLine(s)).reduce((sum, s) => sum + (s.values[i] ?? 0), 0));
  const values = spec.series.flatMap(series => series.values).concat(stacks, spec.levels.map(level => level.value));
  if (spec.levels.length > 0 || (spec.stacked && spec.series.some(isLine))) {
    Object.assign(options.yaxis, niceRange(Math.min(0, ...values), Math.max(...values) * 1.05));
  }
  return options;
}

/** An axis of round steps that holds both values. */
function niceRange(low, high) {
  const rough = (high - low || 1) / 5;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 2.5, 5, 10].find(factor => factor * unit >= rough);
  const [min, max] = [Math.floor(low / step) * step, Math.ceil((high || 1) / step) * step];
  return { min, max, tickAmount: Math.round((max - min) / step) };
}

/** The first and last values are totals; those between are the steps from one to the other. */
function waterfall(spec, width) {
  const values = spec.series[0].values;
  const isTotal = i => i === 0 || i === values.length - 1;
  const ends = values.map((value, i) => isTotal(i) ? value : values.slice(0, i + 1).reduce((sum, step) => sum + step));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const span = high - low || high;
  const range = niceRange(Math.max(0, low - span * 0.6), high + span * 0.12);
  const bars = ends.map((end, i) => isTotal(i) ? [range.min, end] : [Math.min(end, ends[i - 1]), Math.max(end, ends[i - 1])]);
  const said = (format, i) => (isTotal(i) || values[i] === 0 ? '' : values[i] > 0 ? '+' : '−') + format(Math.abs(values[i]), spec.style);
  const narrow = width / values.length < 80;

  // On a phone the bars run across, and each amount joins its label.
  const names = spec.categories.map((name, i) => narrow ? `${name}  ${said(brief, i)}` : name);
  const fill = i => colour(isTotal(i) ? spec.colours[i] : values[i] > 0 ? 'rises' : 'falls');
  const options = base(spec, 'rangeBar', narrow ? 70 + 34 * values.length : 330);
  options.series = [{ name: spec.series[0].name, data: bars.map((y, i) => ({ x: names[i], y, fillColor: fill(i) })) }];
  options.plotOptions = { bar: { horizontal: narrow, columnWidth: '62%' } };
  options.legend.show = false;
  options.tooltip.custom = ({ dataPointIndex: i }) => `<div class="chart-tip">${spec.categories[i]}: <b>${said(exact, i)}</b></div>`;
  if (narrow) {
    const labels = { formatter: value => brief(+value, spec.style) };
    Object.assign(options.xaxis, { min: range.min, max: range.max, tickAmount: 1, title: axisTitle(spec.y_title), labels });
    options.yaxis = { labels: { maxWidth: 0.55 * width, style: { colors: colour('text'), fontSize: '12px' } } };
    return options;
  }

  const style = { background: 'transparent', color: colour('text'), fontWeight: 600, fontSize: '13px' };
  options.xaxis.labels = { hideOverlappingLabels: false };
  Object.assign(options.yaxis, range);
  options.annotations = {
    points: bars.map((y, i) => ({ x: names[i], y: y[1], marker: { size: 0, strokeWidth: 0 }, label: { text: said(brief, i), borderWidth: 0, offsetY: 2, style } })),
  };
  return options;
}

/** Lines over a numeric axis, whose values are the categories. */
function curve(spec, width) {
  const options = base(spec, 'line');
  options.series = spec.series.map(series => ({ name: series.name, data: series.values.map((y, i) => ({ x: +spec.categories[i], y })) }));
  options.stroke = strokes(spec);
  options.markers = { size: spec.categories.length < 3 ? 4 : 0, strokeWidth: 0 };
  Object.assign(options.xaxis, { type: 'numeric', tickAmount: Math.max(2, Math.floor(width / 130)) });
  options.xaxis.labels.formatter = value => compact.format(+(+value).toPrecision(3));
  return options;
}

const kinds = { categories, waterfall, curve, sweep: (spec, width) => withMarks(categories(spec, width), spec) };

export const optionsFor = (spec, width) => kinds[spec.kind](spec, width);
