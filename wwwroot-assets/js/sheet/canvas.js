// Draws a table's header and the lines on screen. Each cell is a real text field, so that screen readers, input methods and a
// phone's keyboard all work as they do anywhere else.
import { element } from '../support.js';

const lineHeight = 32;
const spareLines = 6;

/** Browsers cannot scroll much further than this, so a longer table scrolls faster instead. */
const tallest = 8_000_000;

export class Canvas {
  #rows = new Map();
  #body = element('div', { role: 'rowgroup', className: 'sheet-body' });
  #head = element('div', { role: 'rowgroup', className: 'sheet-head' });
  #count = 0;

  constructor(frame, columns, editable) {
    this.frame = frame;
    this.columns = columns;
    this.editable = editable;
    this.headers = columns.map(column => this.#header(column));
    this.filters = columns.map(({ name }) => element('input', { ariaLabel: `Filter ${name}`, placeholder: 'Filter', maxLength: 200 }));
    const filterCells = this.filters.map(filter => element('div', { role: 'gridcell' }, filter));
    this.#head.append(
      element('div', { role: 'row', ariaRowIndex: 1 }, element('div', { role: 'columnheader', className: 'row-number' }, 'Row'), ...this.headers),
      element('div', { role: 'row', ariaRowIndex: 2, className: 'filters' }, element('div', { role: 'gridcell', className: 'row-number' }), ...filterCells));
    const widths = columns.map(column => column.width * 8 + 24);
    frame.style.setProperty('--columns', `var(--numbers) ${widths.map(width => `minmax(${width}px, ${width}fr)`).join(' ')}`);
    frame.style.setProperty('--cells', `${widths.reduce((sum, width) => sum + width, 0)}px`);
    frame.replaceChildren(this.#head, this.#body);
  }

  /** The lines that fit on screen. */
  get page() {
    return Math.max(1, Math.floor(this.#room / lineHeight));
  }

  get #room() {
    return this.frame.clientHeight - this.#head.offsetHeight;
  }

  /** Pixels of the table for each pixel that is scrolled. */
  get #pace() {
    const height = this.#count * lineHeight;
    return height > tallest ? (height - this.#room) / (tallest - this.#room) : 1;
  }

  /** The cell that holds this element; null outside the lines. */
  placeOf(target) {
    const cell = target?.closest?.('.sheet-body [role=row] > div');
    if (!cell || !this.#body.contains(cell)) {
      return null;
    }
    return { line: cell.parentElement.line, column: [...cell.parentElement.children].indexOf(cell) - 1 };
  }

  /** The line at this height in the window, which may be off screen. */
  lineAt(y) {
    const below = y - this.#head.getBoundingClientRect().bottom;
    return Math.floor((this.frame.scrollTop * this.#pace + below) / lineHeight);
  }

  field({ line, column }) {
    return this.#rows.get(line)?.children[column + 1]?.firstChild;
  }

  resize(count) {
    this.#count = count;
    this.#body.style.height = `${Math.min(tallest, count * lineHeight)}px`;
    this.frame.ariaRowCount = count + 2;
  }

  /** Makes room for the highest row number, which a filter may leave on show. */
  fitNumbers(highest) {
    this.frame.style.setProperty('--numbers', `${Math.max(4, String(highest).length) * 8 + 22}px`);
  }

  reveal({ line, column }) {
    const { frame } = this;
    const offset = frame.scrollTop * this.#pace;
    const top = line * lineHeight;
    if (top < offset) {
      frame.scrollTop = Math.floor(top / this.#pace);
    } else if (top + lineHeight > offset + this.#room) {
      frame.scrollTop = Math.ceil((top + lineHeight - this.#room) / this.#pace);
    }

    const { offsetLeft, offsetWidth } = this.headers[column];
    const numbers = this.headers[0].offsetLeft;
    frame.scrollLeft = Math.min(offsetLeft - numbers, Math.max(frame.scrollLeft, offsetLeft + offsetWidth - frame.clientWidth));

    // The page scrolls too, where the line would be above the window or under the bar at its foot.
    const y = this.#head.getBoundingClientRect().bottom + top - frame.scrollTop * this.#pace;
    const foot = Math.min(innerHeight, document.querySelector('.edit-bar:has(.card, .note)')?.getBoundingClientRect().top ?? innerHeight);
    scrollBy(0, y < 0 ? y : Math.max(0, y + lineHeight - foot));
  }

  /** Draws the lines on screen, and that of the active cell wherever it is, so that it keeps the focus. */
  draw(lines, selection, isTyping) {
    const offset = this.frame.scrollTop * this.#pace;
    const shift = this.frame.scrollTop - offset;
    const first = Math.max(0, Math.floor(offset / lineHeight) - spareLines);
    const last = Math.min(this.#count - 1, first + this.page + 2 * spareLines);
    const active = selection.active.line;
    const wanted = new Set(Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i));
    if (active < this.#count) {
      wanted.add(active);
    }

    const spare = [];
    for (const [line, row] of this.#rows) {
      if (!wanted.has(line)) {
        this.#rows.delete(line);
        row.remove();
        spare.push(row);
      }
    }

    for (const line of wanted) {
      const row = this.#rows.get(line) ?? this.#place(spare.pop() ?? this.#row(), line);
      row.style.top = `${line * lineHeight + shift}px`;
      this.#fill(row, lines.at(line), selection, isTyping);
    }

    lines.want(Math.max(0, first - this.page), last + this.page);
    lines.want(active, active);
  }

  #header({ name, unit, help, required, isNumeric }) {
    const sort = element('button', { type: 'button', className: 'sort' }, required ? `${name} *` : name);
    return element('div', { role: 'columnheader', className: isNumeric ? 'number' : '', title: help }, sort, element('small', {}, unit ?? ''));
  }

  #row() {
    const cell = column => element('div', { role: 'gridcell', className: column.isNumeric ? 'number' : '' },
      element('input', { autocomplete: 'off', spellcheck: false, maxLength: 1000, readOnly: !this.editable, tabIndex: -1 }));
    return element('div', { role: 'row' }, element('div', { role: 'rowheader', className: 'row-number' }), ...this.columns.map(cell));
  }

  /** Rows stand in the order of their lines, which is how a screen reader goes through them. */
  #place(row, line) {
    row.line = line;
    row.ariaRowIndex = line + 3;
    row.drawn = null;
    this.#body.insertBefore(row, [...this.#body.children].find(other => other.line > line) ?? null);
    this.#rows.set(line, row);
    return row;
  }

  #fill(row, data, selection, isTyping) {
    const isFresh = row.drawn !== data;
    const name = data?.isNew ? 'new row' : `row ${data ? data.row + 2 : 'loading'}`;
    if (isFresh) {
      row.drawn = data;
      row.className = data?.removed ? 'removed' : '';
      row.firstChild.textContent = data?.isNew ? 'new' : (data?.row + 2 || '…');
    }

    this.columns.forEach((column, i) => {
      const cell = row.children[i + 1];
      const field = cell.firstChild;
      const isActive = selection.isActive(row.line, i);
      const isSelected = String(selection.has(row.line, i));
      if (cell.ariaSelected !== isSelected) {
        cell.ariaSelected = isSelected;
      }
      if (cell.classList.contains('active') !== isActive) {
        cell.classList.toggle('active', isActive);
        field.tabIndex = isActive ? 0 : -1;
      }
      if (isFresh) {
        this.#describe(cell, data, i, `${column.name}, ${name}`);
      }

      const value = data?.cells[i] ?? '';
      if (!(isActive && isTyping) && field.value !== value) {
        field.value = value;
        if (field === document.activeElement) {
          field.select();
        }
      }
    });
  }

  #describe(cell, data, column, label) {
    const field = cell.firstChild;
    const fault = data?.faults[column];
    const isEdited = data?.edited.includes(column) ?? false;
    cell.classList.toggle('edited', isEdited);
    cell.classList.toggle('faulty', Boolean(fault));
    cell.title = fault ?? '';
    field.ariaLabel = label;
    field.ariaInvalid = fault ? 'true' : null;
    field.ariaDescription = [data?.removed && 'Row removed.', isEdited && 'Not saved.', fault].filter(Boolean).join(' ') || null;
    field.placeholder = data && !data.isNew ? this.columns[column].default ?? '' : '';
  }
}
