// Under the timeline, a row for each bank, coloured by what it did in those cycles; and their sums.
/* global addHtml, byId, penOf */
/* exported BankStrip */
"use strict";

// In the order of a column's counts, whose last is idle and stays blank.
const ACTIVITY_NAMES = { working: "working", blocked: "blocked", barrier: "at a barrier" };
const TALLEST_ROW = 10;
const ROW_TEXT_HEIGHT = 9;

/**
 * @param {number[][]} rows
 * @returns {number[]} the sum of each column
 */
const sumsOf = (rows) => rows.reduce((sums, row) => sums.map((sum, at) => sum + row[at]));

/**
 * @param {number[]} cycles by activity
 * @param {number} activity
 */
const percentOf = (cycles, activity) =>
  `${Math.round((100 * cycles[activity]) / cycles.reduce((sum, count) => sum + count))}%`;

class BankStrip {
  /**
   * @param {Run} run
   * @param {Banks} banks
   */
  constructor(run, banks) {
    this.run = run;
    this.banks = banks;
    this.count = banks.columns[0].length;
    /** Each bank's cycles, by activity. */
    this.totals = banks.columns[0].map((_, bank) => sumsOf(banks.columns.map((at) => at[bank])));
    this.canvas = /** @type {HTMLCanvasElement} */ (byId("banks"));
    this.canvas.style.height = `${TALLEST_ROW * this.count}px`;
    byId("strip").hidden = byId("bank-details").hidden = false;
    byId("timeline").classList.add("banked");
    this.tabulate();
    new ResizeObserver(() => this.paint()).observe(this.canvas);
  }

  tabulate() {
    const all = sumsOf(this.totals);
    Object.entries(ACTIVITY_NAMES).forEach(([activity, name], at) => {
      const key = addHtml(byId("totals"), "span", `${name} ${percentOf(all, at)}`);
      key.style.borderColor = `var(--${activity})`;
    });
    const head = addHtml(byId("bank-table"), "tr");
    for (const name of ["bank", ...Object.values(ACTIVITY_NAMES), "idle"]) addHtml(head, "th", name);
    this.totals.forEach((cycles, bank) => {
      const row = addHtml(byId("bank-table"), "tr");
      for (const figure of [bank, ...cycles]) addHtml(row, "td", String(figure));
    });
  }

  // As many rows as have room get their bank's number, and the share of the time that it worked.
  labelRows() {
    const pitch = this.canvas.clientHeight / this.count;
    byId("bank-rows").replaceChildren();
    for (let bank = 0; bank < this.count; bank += Math.ceil(ROW_TEXT_HEIGHT / pitch)) {
      const row = addHtml(byId("bank-rows"), "div");
      row.style.top = `${(bank + 0.5) * pitch - ROW_TEXT_HEIGHT / 2}px`;
      addHtml(row, "span", String(bank));
      addHtml(row, "span", percentOf(this.totals[bank], 0));
    }
  }

  paint() {
    const { run, canvas } = this;
    const { firstCycle, cyclesInColumn, columns } = this.banks;
    const width = (canvas.width = Math.round(canvas.clientWidth * devicePixelRatio));
    const height = (canvas.height = Math.round(canvas.clientHeight * devicePixelRatio));
    const pen = penOf(canvas);
    const style = getComputedStyle(canvas);
    const colours = Object.keys(ACTIVITY_NAMES).map((name) => style.getPropertyValue(`--${name}`));
    const pitch = height / this.count;
    const thickness = pitch >= 4 ? pitch - 1 : pitch;
    const edge = (/** @type {number} */ column) =>
      Math.round((width * (firstCycle + column * cyclesInColumn - run.firstCycle)) / run.cycles);

    this.labelRows();
    columns.forEach((column, at) => {
      column.forEach((cycles, bank) => {
        const total = cycles.reduce((sum, count) => sum + count);
        let foot = bank * pitch + thickness;
        colours.forEach((colour, activity) => {
          const part = (thickness * cycles[activity]) / total;
          foot -= part;
          pen.fillStyle = colour;
          pen.fillRect(edge(at), foot, edge(at + 1) - edge(at), part);
        });
      });
    });
  }
}
