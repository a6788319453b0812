// The keys of a spreadsheet. Each handler returns false to leave its key to the browser.
const steps = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const far = 1e9;

export function pressKey(sheet, event) {
  if (!event.key || event.isComposing) {
    return false;
  }

  const isLeaving = sheet.wasEscaped && event.key === 'Tab';
  if (event.key !== 'Shift') {
    sheet.wasEscaped = event.key === 'Escape' && !sheet.typing;
  }

  // With AltGr, which Windows reports as Ctrl and Alt, a key is a letter.
  const hasControl = (event.ctrlKey || event.metaKey) && !event.altKey;
  if (isLeaving || event.altKey) {
    return false;
  }
  if (event.key === 'Enter' || event.key === 'Tab') {
    return advance(sheet, event);
  }
  return sheet.typing ? whileTyping(sheet, event, hasControl) : navigate(sheet, event, hasControl) || command(sheet, event, hasControl);
}

function advance(sheet, { key, shiftKey }) {
  sheet.commit();
  const { line, column } = sheet.selection.active;
  const by = shiftKey ? -1 : 1;
  if (key === 'Enter') {
    // After a row has been typed with Tab, Enter goes back to the column where that began.
    sheet.goTo({ line: line + by, column: sheet.tabbedFrom ?? column });
    return true;
  }

  const next = line * sheet.width + column + by;
  if (next < 0 || next >= sheet.height * sheet.width) {
    return false;
  }

  const from = sheet.tabbedFrom ?? column;
  sheet.goTo({ line: Math.floor(next / sheet.width), column: next % sheet.width });
  sheet.tabbedFrom = from;
  return true;
}

function whileTyping(sheet, event, hasControl) {
  if (event.key === 'Escape' || (hasControl && event.key.toLowerCase() === 'z')) {
    sheet.cancel();
    return true;
  }

  // After F2 the side arrows move the caret, and where there are suggestions the others choose one.
  const step = steps[event.key];
  const staysInField = step && (step[0] === 0 ? sheet.typing.hasCaret : event.target.list);
  if (!step || staysInField) {
    return false;
  }

  sheet.commit();
  return navigate(sheet, event, hasControl);
}

function navigate(sheet, { key, shiftKey }, hasControl) {
  const reach = hasControl ? far : 1;
  const step = {
    PageUp: [-sheet.page, 0],
    PageDown: [sheet.page, 0],
    Home: [hasControl ? -far : 0, -far],
    End: [hasControl ? far : 0, far],
  }[key] ?? steps[key]?.map(by => by * reach);
  if (!step) {
    return false;
  }

  // A jump to the end stops at the last row that holds something.
  const from = shiftKey ? sheet.selection.corner : sheet.selection.active;
  const line = step[0] === far ? Math.max(from.line, sheet.lastLine) : from.line + step[0];
  const to = { line, column: from.column + step[1] };
  if (shiftKey) {
    sheet.extendTo(to);
  } else {
    sheet.goTo(to);
  }
  return true;
}

function command(sheet, { key, shiftKey }, hasControl) {
  const { top, left, bottom, right } = sheet.selection.range;
  const name = `${hasControl ? 'ctrl+' : ''}${shiftKey ? 'shift+' : ''}${key.toLowerCase()}`;
  const act = {
    'f2': () => sheet.startTyping(true),
    'escape': () => sheet.goTo(sheet.selection.active),
    'delete': () => sheet.run('clear'),
    'backspace': () => sheet.run('clear'),
    'ctrl+delete': () => sheet.run('remove'),
    'ctrl+backspace': () => sheet.run('remove'),
    'ctrl+d': () => sheet.run('fill'),
    'ctrl+z': () => sheet.run('undo'),
    'ctrl+y': () => sheet.run('redo'),
    'ctrl+shift+z': () => sheet.run('redo'),
    'ctrl+a': () => sheet.select({ top: 0, left: 0, bottom: sheet.lastLine, right: far }),
    'ctrl+ ': () => sheet.select({ top: 0, left, bottom: sheet.lastLine, right }),
    'shift+ ': () => sheet.select({ top, left: 0, bottom, right: far }),
  }[name];
  act?.();
  return act !== undefined;
}
