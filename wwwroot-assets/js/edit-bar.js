// The bar at the foot of the data page must neither hide the cell in hand nor keep the keyboard from it.

const cells = '.sheet-body input, .data-grid.settings input';
let lastCell = null;

/** Scrolls the page if the bar, as it appears or grows, covers the cell that has the focus. */
function uncover() {
  const bar = document.querySelector('.edit-bar:has(.card, .note)');
  const cell = document.activeElement;
  if (!bar || !cell?.matches(cells)) {
    return;
  }

  const { top, bottom } = cell.getBoundingClientRect();
  const overlap = bottom + 4 - bar.getBoundingClientRect().top;
  if (overlap > 0 && top < innerHeight) {
    scrollBy(0, overlap);
  }
}

const bars = new ResizeObserver(uncover);

addEventListener('focusin', ({ target }) => {
  const bar = target.matches?.(cells) && document.querySelector('.edit-bar');
  if (bar) {
    lastCell = target;
    bars.observe(bar);
    if (!target.closest('.sheet')) {
      uncover();
    }
  }
});

function returnToCell() {
  const cell = document.querySelector('.sheet .active input') ?? lastCell;
  cell?.focus({ preventScroll: true });
}

// A proposal's buttons go once one is pressed, and would take the focus with them.
addEventListener('click', ({ target }) => target.closest?.('[data-offers] button') && returnToCell());

addEventListener('keydown', event => {
  const { target, key, shiftKey } = event;
  const letter = (event.ctrlKey || event.metaKey) && !event.altKey ? key?.toLowerCase() : '';
  if (event.altKey && key === 'Enter') {
    document.querySelector('[data-offer]')?.focus();
  } else if (key === 'Escape' && target.closest?.('[data-offers]')) {
    returnToCell();
  } else if ((letter === 'z' || letter === 'y') && !target.matches?.('input, textarea')) {
    document.querySelector(letter === 'y' || shiftKey ? '[data-redo]' : '[data-undo]')?.click();
  }
});
