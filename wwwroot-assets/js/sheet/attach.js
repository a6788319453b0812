// Ties a grid on the page to its keys, mouse, clipboard, toolbar and filters.
import { copy, paste } from './clipboard.js';
import { pressKey } from './keys.js';
import { pressMouse } from './pointer.js';
import { Sheet } from './sheet.js';

const sheets = new WeakMap();
const typingPause = 200;

/** Called by SheetGrid whenever the table has changed. */
window.showSheet = (root, server, state) => {
  if (!root?.isConnected || state.columns.length === 0) {
    return;
  }

  if (!sheets.has(root)) {
    const sheet = new Sheet(root, server);
    sheets.set(root, sheet);
    listenToCells(sheet);
    listenToTools(sheet);
  }
  sheets.get(root).show(state);
};

document.getElementById('components-reconnect-modal')?.addEventListener('components-reconnect-state-changed', ({ detail }) => {
  if (detail.state === 'hide') {
    sheets.get(document.querySelector('.sheet')?.parentElement)?.recover();
  }
});

function listenToCells(sheet) {
  const on = (type, handle) => sheet.frame.addEventListener(type, event => {
    const place = sheet.canvas.placeOf(event.target);
    if (place) {
      handle(event, place);
    }
  });
  on('keydown', event => pressKey(sheet, event) && event.preventDefault());
  on('mousedown', event => pressMouse(sheet, event));
  on('dblclick', (_, place) => place.column >= 0 && sheet.startTyping(true));
  on('input', () => sheet.typed());
  on('copy', event => sheet.typing || copy(sheet, event));
  on('cut', event => sheet.typing || copy(sheet, event));
  on('paste', event => paste(sheet, event));
  on('focusin', (event, place) => {
    if (!sheet.selection.isActive(place.line, place.column)) {
      sheet.goTo(place);
    } else if (!sheet.typing) {
      event.target.select();
    }
  });

  // A cell that is being typed stays so while the user looks at another window.
  on('focusout', event => event.target === document.activeElement || sheet.commit());
  sheet.frame.addEventListener('scroll', () => sheet.draw(), { passive: true });
  new ResizeObserver(() => sheet.root.isConnected && sheet.draw()).observe(sheet.frame);
}

function listenToTools(sheet) {
  const search = sheet.root.querySelector('[data-search]');
  const sort = { sortBy: -1, descending: false };
  let timer;
  const arrange = () => {
    clearTimeout(timer);
    timer = null;
    sheet.commit();
    sheet.selection.active = { line: 0, column: sheet.selection.active.column };
    sheet.selection.corner = sheet.selection.active;
    sheet.frame.scrollTop = 0;
    sheet.call('Arrange', { ...sort, search: search.value, filters: sheet.canvas.filters.map(filter => filter.value) });
  };

  // A third click on a header goes back to the table's own order.
  const sortBy = column => {
    const isAgain = sort.sortBy === column;
    sort.sortBy = isAgain && sort.descending ? -1 : column;
    sort.descending = isAgain && !sort.descending;
    const direction = sort.descending ? 'descending' : 'ascending';
    sheet.canvas.headers.forEach((header, i) => header.ariaSort = i === sort.sortBy ? direction : null);
    arrange();
  };

  sheet.root.addEventListener('input', ({ target }) => {
    if (target === search || sheet.canvas.filters.includes(target)) {
      clearTimeout(timer);
      timer = setTimeout(arrange, typingPause);
    }
  });
  sheet.root.addEventListener('focusout', () => timer && arrange());
  sheet.root.addEventListener('keydown', event => {
    const column = sheet.canvas.filters.indexOf(event.target);
    if (column >= 0 && (event.key === 'Enter' || event.key === 'ArrowDown')) {
      event.preventDefault();
      arrange();
      sheet.goTo({ line: 0, column });
    }
  });
  sheet.root.addEventListener('click', ({ target }) => {
    const command = target.dataset.command;
    if (target.matches('.sort')) {
      sortBy(sheet.canvas.headers.indexOf(target.parentElement));
    } else if (command === 'add') {
      sheet.goTo({ line: sheet.height, column: 0 });
    } else if (command) {
      sheet.run(command);
      sheet.extendTo(sheet.selection.corner, false);
    }
  });
}
