/** The active cell, which takes the typing, and the far corner of the range around it. */
export class Selection {
  active = { line: 0, column: 0 };
  corner = this.active;

  get range() {
    const { active, corner } = this;
    return {
      top: Math.min(active.line, corner.line),
      left: Math.min(active.column, corner.column),
      bottom: Math.max(active.line, corner.line),
      right: Math.max(active.column, corner.column),
    };
  }

  get isOneCell() {
    return this.active.line === this.corner.line && this.active.column === this.corner.column;
  }

  has(line, column) {
    const { top, left, bottom, right } = this.range;
    return line >= top && line <= bottom && column >= left && column <= right;
  }

  isActive(line, column) {
    return this.active.line === line && this.active.column === column;
  }
}
