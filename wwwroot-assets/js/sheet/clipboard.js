// Blocks of cells as spreadsheets exchange them: tabs between cells, and a line for each row.

/** What was last copied from a grid. Its numbers and dates are in clean form, so pasting it raises no question. */
let copied = null;

/** As in downloads, text that a spreadsheet would run as a formula gets an apostrophe, so the server writes any such block. */
const isPlain = cell => !/^['=+@-]|["\t\r\n]/.test(cell) || /^-[\d.]+$/.test(cell);

function textOnHand(sheet, { top, left, bottom, right }) {
  const rows = [];
  for (let line = top; line <= bottom; line++) {
    const cells = sheet.lines.at(line)?.cells.slice(left, right + 1);
    if (!cells?.every(isPlain) || !(sheet.lines.isCurrent(line) || sheet.canvas.field({ line, column: left }))) {
      return null;
    }
    rows.push(cells.join('\t'));
  }
  return rows.join('\n');
}

export async function copy(sheet, event) {
  event.preventDefault();
  const { range } = sheet.selection;
  const isFetched = sheet.fetched?.range === JSON.stringify(range);
  let text = isFetched ? sheet.fetched.text : textOnHand(sheet, range);
  if (text !== null) {
    event.clipboardData.setData('text/plain', text || '\n');
  } else {
    const answer = await sheet.call('Copy', range);
    text = answer?.text;
    if (text === undefined) {
      sheet.say(answer?.refusal ?? 'Nothing was copied.');
      return;
    }

    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // Without HTTPS, a page may write to the clipboard only while the keys are down.
      sheet.fetched = { range: JSON.stringify(range), text };
      sheet.say('The cells are ready. Press the keys again to copy them.');
      return;
    }
  }

  copied = text;
  sheet.say('Copied.');
  if (event.type === 'cut') {
    sheet.run('clear', range);
  }
}

export async function paste(sheet, event) {
  const text = event.clipboardData.getData('text/plain');
  if (!sheet.editable || text === '' || (sheet.typing && !/[\t\n]/.test(text))) {
    return;
  }

  event.preventDefault();
  sheet.cancel();
  const { range } = sheet.selection;
  const isClean = text.replaceAll('\r\n', '\n') === copied;
  const pasted = await sheet.callAlone('Paste', range, DotNet.createJSStreamReference(new TextEncoder().encode(text)), isClean);
  if (pasted && JSON.stringify(sheet.selection.range) === JSON.stringify(range)) {
    sheet.grow(pasted.bottom + 1);
    sheet.select(pasted);
  }
}
