// Draws a report's Map on country outlines. No tiles are fetched unless the server names a tile source.
import { Drawing, colour, element, load } from './support.js';
import { addOutlines, loadOutlines, nameTowns, offerPicking } from './basemap.js';
import { placeLabels } from './map-labels.js';

const kinds = {
  customer: { label: 'Customer' },
  warehouse: { label: 'Warehouse' },
  crossdock: { label: 'Cross-dock' },
  plant: { label: 'Plant' },
  closed: { label: 'Not in use' },
};
const groupColours = 8;
const mostLabels = 40;
const zoomButtonsWidth = 54;

const position = place => [place.at.latitude, place.at.longitude];
const tip = (place, note) => element('div', {}, element('b', {}, place.name), ...(note ? [element('br'), note] : []));

customElements.define('sh-map', class extends Drawing {
  #map;
  #outlines;
  #frame;
  #townNames;

  async prepare() {
    [this.#outlines] = await Promise.all([loadOutlines(), load('lib/leaflet/leaflet.js'), load('lib/leaflet/leaflet.css')]);
  }

  draw(spec) {
    this.erase();
    const [canvas, legend] = [element('div', { className: 'map-canvas' }), element('div', { className: 'legend' })];
    this.append(canvas, legend);
    const map = this.#map = L.map(canvas, {
      preferCanvas: true, scrollWheelZoom: false, dragging: !L.Browser.mobile, zoomSnap: 0.25, zoomAnimation: false, attributionControl: false,
    });
    const margin = canvas.clientHeight < 400 ? 16 : 36;
    const padding = { paddingTopLeft: [zoomButtonsWidth, margin], paddingBottomRight: [margin, margin] };
    map.fitBounds(L.latLngBounds(spec.places.map(position)), { ...padding, maxZoom: 10 });
    this.#addBackground(map);
    offerPicking(map, this);

    const layer = L.layerGroup().addTo(map);
    const groups = JSON.parse(this.dataset.groups);
    const show = index => this.#showFrame(spec, spec.frames[this.#frame = index], groups, layer, legend);
    this.#frame = Math.min(this.#frame ?? (spec.slider ? 0 : Infinity), spec.frames.length - 1);
    if (spec.frames.length > 1) {
      this.prepend(spec.slider ? slider(spec.frames, this.#frame, show) : buttons(spec.frames, this.#frame, show));
    }
    map.on('moveend', () => this.#label());
    show(this.#frame);
  }

  erase() {
    this.#map?.remove();
    this.#map = undefined;
    this.replaceChildren();
  }

  #addBackground(map) {
    const tiles = document.querySelector('meta[name=map-tiles]');
    if (tiles) {
      L.tileLayer(tiles.content, { attribution: tiles.dataset.credit }).addTo(map);
      L.control.attribution({ prefix: false }).addTo(map);
    } else {
      addOutlines(map, this.#outlines);
      this.#townNames = L.layerGroup().addTo(map);
    }
  }

  #label() {
    placeLabels(this.#map.getContainer());
    if (this.#townNames) {
      nameTowns(this.#map, this.#townNames, this.#outlines);
    }
  }

  #showFrame(spec, frame, groups, layer, legend) {
    layer.clearLayers();
    const given = new Map(JSON.parse(this.dataset.colours ?? '[]'));
    const groupColour = group => colour(given.get(group) ?? `series-${groups.indexOf(group) % groupColours}`);
    const servedBy = new Map(frame.links.map(link => [link.to, link.group]));
    const crowded = spec.places.length > (this.#map.getSize().y < 400 ? 80 : 400);
    for (const link of frame.links) {
      const style = { color: groupColour(link.group), weight: link.trunk ? 3.5 : crowded ? 0.7 : 1.5, opacity: crowded ? 0.5 : 0.8, interactive: false };
      L.polyline([position(spec.places[link.from]), position(spec.places[link.to])], style).addTo(layer);
    }

    const states = new Map(frame.states.map(state => [state.place, state]));
    const kindOf = index => states.get(index)?.kind ?? spec.places[index].kind;
    const heaviest = spec.places.reduce((most, place) => place.kind === 'customer' ? Math.max(most, place.weight) : most, 0) || 1;
    const labelled = spec.places.filter((_, i) => !['customer', 'closed'].includes(kindOf(i))).length <= mostLabels;
    spec.places.forEach((place, i) => {
      const marker = kindOf(i) === 'customer'
        ? L.circleMarker(position(place), {
          radius: (crowded ? 1.5 : 3) + 6 * Math.sqrt(place.weight / heaviest), weight: 1, color: colour('surface'), fillOpacity: 0.95,
          fillColor: servedBy.has(i) ? groupColour(servedBy.get(i)) : colour('muted'),
        })
        : siteMarker(place, kindOf(i), labelled);
      marker.bindTooltip(() => tip(place, states.get(i)?.note)).addTo(layer);
    });
    this.#label();

    const used = [...new Set(frame.links.map(link => link.group))];
    const swatch = group => element('i', { className: 'swatch line', style: `background:${groupColour(group)}` });
    legend.replaceChildren(
      ...[...new Set(spec.places.map((_, i) => kindOf(i)))].map(kind => element('span', {}, element('i', { className: `place ${kind}` }), kinds[kind].label)),
      ...(groups.length > 2 * groupColours ? [] : used).map(group => element('span', {}, swatch(group), group)));
  }
});

function siteMarker(place, kind, labelled) {
  const html = element('div', {}, element('i', { className: `place ${kind}` }), ...(labelled && kind !== 'closed' ? [element('span', {}, place.name)] : []));
  const icon = L.divIcon({ html, className: 'map-site', iconSize: [14, 14] });
  return L.marker(position(place), { icon, keyboard: false, zIndexOffset: { closed: -1000, crossdock: 1000 }[kind] ?? 0 });
}

function buttons(frames, current, show) {
  const choose = index => {
    all.forEach((button, i) => button.ariaPressed = i === index);
    show(index);
  };
  const all = frames.map((frame, i) => element('button', { type: 'button', ariaPressed: i === current, onclick: () => choose(i) }, frame.label));
  return element('div', { className: 'segments' }, ...all);
}

function slider(frames, current, show) {
  const label = element('b', {}, frames[current].label);
  const input = element('input', { type: 'range', min: 0, max: frames.length - 1, value: current, ariaLabel: 'Time', ariaValueText: frames[current].label });
  input.oninput = () => {
    input.ariaValueText = label.textContent = frames[input.value].label;
    show(+input.value);
  };
  return element('div', { className: 'map-slider' }, label, element('span', {}, frames[0].label), input, element('span', {}, frames.at(-1).label));
}
