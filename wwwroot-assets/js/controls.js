// Small behaviours that need no round trip to the server.

/** A time, shown in the reader's own zone. It is written into the page itself, where copying, searching and text readers find it. */
customElements.define('sh-time', class extends HTMLElement {
  static observedAttributes = ['datetime'];

  connectedCallback() {
    this.#show();
  }

  attributeChangedCallback() {
    // The server's own text for the new time arrives in the same batch, and is replaced after it.
    queueMicrotask(() => this.#show());
  }

  #show() {
    const format = { day: 'numeric', month: 'short', year: 'numeric', hour: '2-digit', minute: '2-digit' };
    const text = [...this.childNodes].find(node => node.nodeType === Node.TEXT_NODE);
    if (text) {
      text.data = new Date(this.getAttribute('datetime')).toLocaleString('en-GB', format);
    }
  }
});

function showView(control, index) {
  const views = control.closest('.switch');
  views.querySelectorAll(':scope > .view').forEach((view, i) => view.hidden = i !== index);
  views.querySelectorAll(':scope > .segments > button').forEach((button, i) => button.ariaPressed = i === index);
}

async function copy(button) {
  // The clipboard API exists only on HTTPS and localhost.
  const field = button.parentElement.querySelector('input');
  field.select();
  await (navigator.clipboard?.writeText(field.value) ?? document.execCommand('copy'));
  button.textContent = 'Copied';
}

const clicks = {
  '[data-view]': button => showView(button, +button.dataset.view),
  '[data-copy]': copy,
  '[data-print]': () => print(),
  '[data-reload]': () => location.reload(),
};

addEventListener('click', event => Object.entries(clicks).forEach(([selector, act]) => {
  const target = event.target.closest(selector);
  if (target) {
    act(target);
  }
}));

addEventListener('change', ({ target }) => target.matches('[data-views]') && showView(target, target.selectedIndex));

const chosenFiles = new WeakMap();

// A browser reports no change when a file of the same name is dropped again, so a mended file would go unread. The page has
// taken its files by the time the event gets here. A field with a name is part of a form, which is still to send them.
addEventListener('change', ({ target }) => {
  if (target.matches('input[type=file]:not([name])')) {
    chosenFiles.set(target, target.files[0]);
    target.value = '';
  }
});

/** The file that was last chosen in this field, gzipped. */
window.packChosenFile = field => new Response(chosenFiles.get(field).stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();

// Edits are kept on the server, so when it no longer knows this page a reload brings all of them back.
document.getElementById('components-reconnect-modal')?.addEventListener('components-reconnect-state-changed', ({ detail }) => {
  if (detail.state === 'rejected') {
    location.reload();
  }
});
