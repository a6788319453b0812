// The lines of a table that the browser has. They are fetched in blocks, and stay on show until newer ones arrive.
const blockSize = 100;
const mostBlocks = 30;

export class Lines {
  #blocks = new Map();
  #asked = new Set();
  #revision = 0;
  #fetch;
  #arrived;

  constructor(fetch, arrived) {
    this.#fetch = fetch;
    this.#arrived = arrived;
  }

  /** Undefined until the line has arrived. */
  at(line) {
    return this.#blocks.get(Math.floor(line / blockSize))?.lines[line % blockSize];
  }

  isCurrent(line) {
    return this.#blocks.get(Math.floor(line / blockSize))?.revision === this.#revision && this.at(line) !== undefined;
  }

  /** What is here, or on its way, may be out of date. */
  expire() {
    this.#revision++;
    this.#asked.clear();
  }

  /** Asks for the blocks that hold these lines, unless they are current. */
  want(first, last) {
    for (let block = Math.floor(first / blockSize); block <= Math.floor(last / blockSize); block++) {
      if (this.#blocks.get(block)?.revision !== this.#revision && !this.#asked.has(block)) {
        this.#load(block);
      }
    }
  }

  async #load(block) {
    const revision = this.#revision;
    this.#asked.add(block);
    const lines = await this.#fetch(block * blockSize, blockSize);
    if (revision !== this.#revision) {
      return;
    }

    this.#asked.delete(block);
    if (lines) {
      this.#blocks.delete(block);
      this.#blocks.set(block, { revision, lines });
      if (this.#blocks.size > mostBlocks) {
        this.#blocks.delete(this.#blocks.keys().next().value);
      }
      this.#arrived();
    }
  }
}
