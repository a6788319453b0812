// The one place that talks to ApexCharts. A spec is a ChartSpec from the server; chart-kinds.js turns it into options.
import { Drawing, element, load } from './support.js';
import { optionsFor } from './chart-kinds.js';

// ApexCharts writes some labels as HTML and others as text. An invisible word joiner after < and & keeps a name plain text in both.
const defused = spec => JSON.parse(JSON.stringify(spec, rounded).replace(/[<&]/g, '$&\u2060'));

// Between values that differ by a rounding error alone, such as a cost and its bound, ApexCharts adds ticks until memory runs out.
const rounded = (_, value) => typeof value === 'number' ? +value.toPrecision(12) : value;

customElements.define('sh-chart', class extends Drawing {
  #chart;

  prepare() {
    return load('lib/apexcharts/apexcharts.min.js');
  }

  async draw(spec) {
    const options = optionsFor(defused(spec), this.clientWidth);
    this.erase();
    this.style.minHeight = `${options.chart.height + 15}px`;
    this.#chart = new ApexCharts(this.appendChild(element('div')), options);
    await this.#chart.render();
  }

  erase() {
    this.#chart?.destroy();
    this.#chart = undefined;
    this.replaceChildren();
  }
});
