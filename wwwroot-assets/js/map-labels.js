// Puts each site's name where it covers no other name, no site in use and no control. A name with no such place is hidden until
// the reader zooms in; its site's tooltip still has it.
const gap = 2;

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const within = (box, frame) => box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;

/** The boxes around a marker that a label could take, the most readable first. */
function candidates(marker, { width, height }) {
  const across = { right: marker.right + gap, left: marker.left - gap - width, centre: (marker.left + marker.right - width) / 2 };
  const down = { middle: (marker.top + marker.bottom - height) / 2, above: marker.top - gap - height, below: marker.bottom + gap };
  return [
    [across.right, down.middle], [across.left, down.middle], [across.centre, down.above], [across.centre, down.below],
    [marker.right, down.above], [marker.right, down.below], [marker.left - width, down.above], [marker.left - width, down.below],
  ].map(([left, top]) => ({ left, top, right: left + width, bottom: top + height }));
}

export function placeLabels(canvas) {
  const boxOf = element => element.getBoundingClientRect();
  const labels = [...canvas.querySelectorAll('.map-site span')];
  const frame = boxOf(canvas);
  const taken = [...canvas.querySelectorAll('.map-site .place:not(.closed), .leaflet-control')].map(boxOf);
  const measured = labels.map(label => ({ label, marker: boxOf(label.parentElement), size: boxOf(label) }));
  for (const { label, marker, size } of measured) {
    const free = candidates(marker, size).find(box => within(box, frame) && !taken.some(other => overlap(box, other)));
    label.style.visibility = free ? '' : 'hidden';
    if (free) {
      taken.push(free);
      label.style.left = `${free.left - marker.left}px`;
      label.style.top = `${free.top - marker.top}px`;
    }
  }
}
