// The browser's half of the data grid: the selection, and the cell that is being typed. SheetGrid on the server holds the table,
// makes each change and then says that the lines are out of date.
import { element } from '../support.js';
import { Canvas } from './canvas.js';
import { Lines } from './lines.js';
import { Selection } from './selection.js';
import { Unsent } from './unsent.js';

const clamp = (value, most) => Math.max(0, Math.min(value, most));

export class Sheet {
  selection = new Selection();
  lines = new Lines((first, count) => this.call('Lines', first, count), () => this.draw());

  /** Null, or what is known of the cell that is being typed. */
  typing = null;

  #server;
  #unsent;
  #count = 0;
  #waiting = null;
  #choices;

  constructor(root, server) {
    this.root = root;
    this.frame = root.querySelector('.sheet');
    this.#server = server;
    this.#choices = root.querySelector('datalist');
  }

  get width() { return this.canvas.columns.length; }

  /** Under an editable table there is one more line, for a new row. */
  get height() { return this.#count + (this.editable ? 1 : 0); }

  get lastLine() { return this.#count - 1; }

  get page() { return this.canvas.page; }

  get #field() { return this.canvas.field(this.selection.active); }

  /** Takes the server's word on the table. */
  show({ columns, lines, rows, editable, storageKey, goTo }) {
    const isFirst = !this.canvas;
    const layout = JSON.stringify([editable, columns.map(column => column.name)]);
    if (layout !== this.layout) {
      const old = this.canvas;
      this.layout = layout;
      this.editable = editable;
      this.typing = null;
      this.canvas = new Canvas(this.frame, columns, editable);
      this.canvas.filters.forEach((filter, i) => filter.value = old?.filters[i]?.value ?? '');
    }

    this.#unsent = new Unsent(storageKey);
    this.#count = Math.max(lines, this.typing ? this.selection.active.line : 0);
    this.fetched = null;
    this.canvas.fitNumbers(rows + 2);
    this.canvas.resize(this.height);
    this.lines.expire();
    if (goTo && !this.typing) {
      this.goTo({ line: goTo.line, column: goTo.column < 0 ? this.selection.active.column : goTo.column });
    }

    const hadFocus = Boolean(this.canvas.placeOf(document.activeElement));
    this.selection.active = this.#inside(this.selection.active);
    this.selection.corner = this.#inside(this.selection.corner);
    this.draw();
    if (hadFocus) {
      this.#focus();
    }
    if (isFirst) {
      this.recover();
    }
  }

  draw() {
    this.canvas.draw(this.lines, this.selection, this.typing !== null);
    this.frame.classList.toggle('typing', this.typing !== null);
  }

  say(words) {
    this.root.querySelector('[data-said]').textContent = words;
  }

  /** Calls the server, in order. Gives undefined if the connection is down. */
  async call(method, ...values) {
    try {
      if (this.#waiting) {
        await this.#waiting;
      }
      return await this.#server.invokeMethodAsync(method, ...values);
    } catch (error) {
      console.warn(error);
      return undefined;
    }
  }

  /** For a call that the server takes in pieces, which later ones must not overtake. */
  async callAlone(method, ...values) {
    const call = this.call(method, ...values);
    this.#waiting = call;
    const result = await call;
    this.#waiting = this.#waiting === call ? null : this.#waiting;
    return result;
  }

  run(command, range = this.selection.range) {
    if (this.editable) {
      this.commit();
      this.say('');
      this.call('Run', command, range);
    }
  }

  /** Makes room for rows that the server has added, or is about to. */
  grow(count) {
    this.#count = Math.max(this.#count, count);
    this.canvas.resize(this.height);
  }

  goTo(place) {
    this.commit();
    this.tabbedFrom = null;
    this.selection.active = this.#inside(place);
    this.selection.corner = this.selection.active;
    this.canvas.reveal(this.selection.active);
    this.draw();
    this.#focus();
    this.say(this.lines.at(this.selection.active.line)?.faults[this.selection.active.column] ?? '');
  }

  extendTo(place, reveals = true) {
    this.commit();
    this.selection.corner = this.#inside(place);
    this.canvas.reveal(reveals ? this.selection.corner : { line: this.selection.corner.line, column: 0 });
    this.#showRange();
  }

  select({ top, left, bottom, right }) {
    this.selection.active = this.#inside({ line: top, column: left });
    this.selection.corner = this.#inside({ line: bottom, column: right });
    this.#showRange();
  }

  /** With a caret, the cell's text is changed. Without, the first key has replaced it. */
  startTyping(hasCaret) {
    if (!this.editable || this.typing) {
      return;
    }

    const field = this.#field;
    const { choices } = this.canvas.columns[this.selection.active.column];
    this.typing = { hasCaret, field, edit: null };
    if (choices.length > 0) {
      this.#choices.replaceChildren(...choices.map(value => element('option', { value })));
      field.setAttribute('list', this.#choices.id);
    }
    if (hasCaret) {
      field.setSelectionRange(field.value.length, field.value.length);
    }
    this.draw();
  }

  typed() {
    this.startTyping(false);
    const { line, column } = this.selection.active;
    this.typing.edit = { row: this.lines.at(line)?.row, column: this.canvas.columns[column].name, text: this.typing.field.value };
    this.canvas.reveal(this.selection.active);
    if (this.typing.edit.row !== undefined) {
      this.#unsent.put(this.typing.edit);
    }
  }

  async commit() {
    const edit = this.#stopTyping();
    if (!edit) {
      return;
    }

    const { line, column } = this.selection.active;
    const unsent = this.#unsent;
    this.lines.at(line)?.cells.splice(column, 1, edit.text);
    this.lines.expire();
    this.grow(edit.text.trim() === '' ? 0 : line + 1);
    if (await this.call('Type', line, column, edit.text)) {
      unsent.drop(edit);
    }
  }

  cancel() {
    const edit = this.#stopTyping();
    if (edit) {
      this.#unsent.drop(edit);
    }
    this.draw();
    this.#focus();
  }

  /** Sends what was typed before a reload, or while the connection was down. */
  async recover() {
    const unsent = this.#unsent;
    const current = JSON.stringify(this.typing?.edit);
    this.lines.expire();
    this.draw();
    for (const edit of this.editable ? unsent.all.filter(other => JSON.stringify(other) !== current) : []) {
      if (await this.call('Recover', edit.row, edit.column, edit.text)) {
        unsent.drop(edit);
      }
    }
  }

  #stopTyping() {
    const { typing } = this;
    this.typing = null;
    typing?.field.removeAttribute('list');
    this.frame.classList.remove('typing');
    return typing?.edit;
  }

  #inside({ line, column }) {
    return { line: clamp(line, this.height - 1), column: clamp(column, this.width - 1) };
  }

  #focus() {
    this.#field?.focus({ preventScroll: true });
    if (!this.typing) {
      this.#field?.select();
    }
  }

  #showRange() {
    const { top, left, bottom, right } = this.selection.range;
    const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
    this.draw();
    this.#focus();
    this.say(this.selection.isOneCell ? '' : `${count(bottom - top + 1, 'row')} by ${count(right - left + 1, 'column')} selected.`);
  }
}
