/** Typing that the server has not yet stored. It waits in this tab's storage, which outlives a reload. */
export class Unsent {
  #key;

  constructor(key) {
    this.#key = key;
  }

  get all() {
    return JSON.parse(sessionStorage.getItem(this.#key) ?? '[]');
  }

  put(edit) {
    this.#store([...this.all.filter(other => other.row !== edit.row || other.column !== edit.column), edit]);
  }

  /** A later edit of the same cell stays. */
  drop(edit) {
    this.#store(this.all.filter(other => other.row !== edit.row || other.column !== edit.column || other.text !== edit.text));
  }

  #store(edits) {
    if (edits.length > 0) {
      sessionStorage.setItem(this.#key, JSON.stringify(edits));
    } else {
      sessionStorage.removeItem(this.#key);
    }
  }
}
