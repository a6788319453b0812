// What a map is drawn on when the server names no tile source: countries, the states of the US, and the larger towns' names.
import { asset, colour, element, load } from './support.js';

const unitedStates = [[18, -170], [72, -66]];
/** Pixels of map for each town that is named. */
const roomForTown = 16000;
let outlines;

const json = path => fetch(asset(path)).then(response => response.json());

/** Keeps a ring that crosses the date line in one piece. */
function unwrap(ring) {
  for (let i = 1; i < ring.length; i++) {
    ring[i][0] -= 360 * Math.round((ring[i][0] - ring[i - 1][0]) / 360);
  }
}

async function fetchOutlines() {
  const [world, states, towns] = await Promise.all([
    json('lib/world-atlas/countries-50m.json'),
    json('lib/us-atlas/states-10m.json'),
    json('lib/geonames/towns.json'),
    load('lib/topojson-client/topojson-client.min.js'),
  ]);
  const countries = topojson.feature(world, world.objects.countries).features.filter(country => country.properties.name !== 'Antarctica');
  countries.forEach(({ geometry }) => geometry.coordinates.flat(geometry.type === 'Polygon' ? 0 : 1).forEach(unwrap));
  return { countries, towns, stateBorders: topojson.mesh(states, states.objects.states, (a, b) => a !== b) };
}

export const loadOutlines = () => outlines ??= fetchOutlines();

export function addOutlines(map, { countries, stateBorders }) {
  const border = colour('map-border');
  L.geoJSON(countries, { interactive: false, style: { color: border, weight: 0.8, fillColor: colour('map-land'), fillOpacity: 1 } }).addTo(map);
  if (map.getBounds().intersects(unitedStates)) {
    L.geoJSON(stateBorders, { interactive: false, style: { color: border, weight: 0.6, opacity: 0.8 } }).addTo(map);
  }
}

/** Names the largest towns in view, except where a name would come near a site, a site's name or another town's. */
export function nameTowns(map, layer, { towns }) {
  layer.clearLayers();
  const canvas = map.getContainer();
  const frame = canvas.getBoundingClientRect();
  const taken = [...canvas.querySelectorAll('.map-site .place:not(.closed), .map-site span, .leaflet-control')].map(part => part.getBoundingClientRect());
  const inView = map.getBounds();
  let room = Math.floor(frame.width * frame.height / roomForTown);
  for (const [name, latitude, longitude] of towns) {
    if (room === 0 || !inView.contains([latitude, longitude])) {
      continue;
    }

    const { x, y } = map.latLngToContainerPoint([latitude, longitude]);
    const width = 6.5 * name.length;
    const box = { left: frame.left + x - width / 2, right: frame.left + x + width / 2, top: frame.top + y + 3, bottom: frame.top + y + 16 };
    const isNear = other => box.left < other.right + 10 && other.left < box.right + 10 && box.top < other.bottom + 10 && other.top < box.bottom + 10;
    if (box.left > frame.left && box.right < frame.right && box.bottom < frame.bottom && !taken.some(isNear)) {
      const icon = L.divIcon({ html: element('span', { ariaHidden: true }, name), className: 'map-town', iconSize: [width, 13], iconAnchor: [width / 2, -3] });
      L.marker([latitude, longitude], { icon, interactive: false, keyboard: false, zIndexOffset: -2000 }).addTo(layer);
      taken.push(box);
      room--;
    }
  }
}

/** Inside an element with data-picks, a click on the map types the point into the box that this names. */
export function offerPicking(map, host) {
  const box = document.getElementById(host.closest('[data-picks]')?.dataset.picks);
  if (box) {
    const pin = L.circleMarker(map.getCenter(), { radius: 7, weight: 2, color: colour('surface'), fillColor: colour('bad'), fillOpacity: 1, interactive: false });
    map.on('click', ({ latlng }) => {
      pin.setLatLng(latlng).addTo(map);
      box.value = `${latlng.lat.toFixed(3)}, ${latlng.wrap().lng.toFixed(3)}`;
      box.dispatchEvent(new Event('input', { bubbles: true }));
    });
  }
}
