// Plain fields on the data page: the settings, and the note on a save.

const isConnected = () => !document.querySelector('#components-reconnect-modal[class*=components-reconnect-]:not(.components-reconnect-hide)');
const isSetting = target => target.matches?.('.data-grid.settings input');

// What is typed into a field with data-keep waits in this tab's storage, which outlives a reload.
addEventListener('input', ({ target }) => target.dataset?.keep && sessionStorage.setItem(target.dataset.keep, target.value));

// A setting is the server's to keep once it has been sent.
addEventListener('focusout', ({ target }) => {
  if (isSetting(target) && isConnected() && target !== document.activeElement) {
    sessionStorage.removeItem(target.dataset.keep);
  }
});

/** Puts back what was being typed in these fields, and goes to the one that a link points at. */
window.resumeTyping = root => {
  for (const field of root?.querySelectorAll?.('[data-keep]') ?? []) {
    const text = sessionStorage.getItem(field.dataset.keep);
    if (text !== null) {
      field.value = text;
      field.dispatchEvent(new Event('change', { bubbles: true }));
    }
    if (isSetting(field)) {
      sessionStorage.removeItem(field.dataset.keep);
    }
  }
  root?.querySelector?.('.pointed input')?.focus();
};

/** The value of the focused setting before the first key; null while nothing has been typed. */
let before = null;

addEventListener('focusin', ({ target }) => {
  if (isSetting(target) && target.select) {
    before = null;
    target.select();
  }
});

addEventListener('beforeinput', ({ target }) => {
  if (isSetting(target)) {
    before ??= target.value;
  }
});

function moveFrom(field, by) {
  const fields = [...field.closest('table').querySelectorAll('input')];
  field.blur();
  (fields[fields.indexOf(field) + by] ?? field).focus();
}

function cancel(field) {
  field.value = before ?? field.value;
  before = null;
  sessionStorage.removeItem(field.dataset.keep);
  field.select();
}

addEventListener('keydown', event => {
  const { target, key, shiftKey } = event;
  if (!isSetting(target) || !key || event.altKey || event.isComposing) {
    return;
  }

  const hasControl = event.ctrlKey || event.metaKey;
  const letter = hasControl ? key.toLowerCase() : '';
  const choosesSuggestion = target.list && before !== null;
  if (key === 'Enter') {
    moveFrom(target, shiftKey ? -1 : 1);
  } else if ((key === 'ArrowDown' || key === 'ArrowUp') && !choosesSuggestion) {
    moveFrom(target, key === 'ArrowUp' ? -1 : 1);
  } else if (key === 'Escape' || (letter === 'z' && before !== null)) {
    cancel(target);
  } else if (letter === 'z' || letter === 'y') {
    document.querySelector(letter === 'y' || shiftKey ? '[data-redo]' : '[data-undo]').click();
  } else {
    return;
  }
  event.preventDefault();
});
