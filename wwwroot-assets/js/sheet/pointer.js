// Selecting with the mouse. A finger scrolls, and a tap focuses a cell's field as it would any other.
export function pressMouse(sheet, event) {
  const place = sheet.canvas.placeOf(event.target);
  if (!place || event.button !== 0 || (sheet.typing && sheet.selection.isActive(place.line, place.column))) {
    return;
  }

  event.preventDefault();
  const takesRows = place.column < 0;
  const extend = ({ line, column }) => sheet.extendTo({ line, column: takesRows ? sheet.width : column }, !takesRows);
  if (!event.shiftKey) {
    sheet.goTo(place);
  }
  if (event.shiftKey || takesRows) {
    extend(place);
  }

  // The range follows the pointer, and the table scrolls while that is past an edge.
  let pointer = null;
  const follow = () => {
    const under = pointer && sheet.canvas.placeOf(document.elementFromPoint(pointer.clientX, pointer.clientY));
    if (pointer) {
      extend({ line: sheet.canvas.lineAt(pointer.clientY), column: under?.column ?? sheet.selection.corner.column });
    }
  };
  const timer = setInterval(follow, 60);
  const dragging = new AbortController();
  addEventListener('mousemove', move => {
    if (pointer || Math.hypot(move.clientX - event.clientX, move.clientY - event.clientY) > 4) {
      pointer = move;
      follow();
    }
  }, { signal: dragging.signal });
  addEventListener('mouseup', () => {
    clearInterval(timer);
    dragging.abort();
  }, { signal: dragging.signal });
}
