// The timeline: a band coloured by the kind of work, under bars for the bits changed.
// A step is as wide as the cycles that it took.
/* global addHtml, BankStrip, byId, cyclesOf, penOf, WORK_NAMES */
/* exported Timeline */
"use strict";

const BAND_SHARE = 0.3;

class Timeline {
  /**
   * @param {Run} run
   * @param {(position: number) => void} onScrub
   */
  constructor(run, onScrub) {
    this.run = run;
    this.track = byId("timeline");
    this.track.setAttribute("aria-valuemax", String(run.frames.length));
    for (const [work, name] of Object.entries(WORK_NAMES)) {
      const cycles = cyclesOf(run.frames.filter((frame) => frame.work === work));
      if (cycles === 0) continue;
      addHtml(byId("totals"), "span", `${name} ${cycles}`).style.borderColor = `var(--${work})`;
    }

    const scrub = (/** @type {PointerEvent} */ event) => {
      const { left, width } = this.track.getBoundingClientRect();
      const elapsed = Math.ceil(((event.clientX - left) / width) * run.cycles);
      onScrub(run.positionOf(run.firstCycle + elapsed - 1));
    };
    this.track.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      scrub(event);
      window.addEventListener("pointermove", scrub);
    });
    for (const end of ["pointerup", "pointercancel"]) {
      window.addEventListener(end, () => window.removeEventListener("pointermove", scrub));
    }
    if (run.data.banks) this.banks = new BankStrip(run, run.data.banks);
    this.paint();
    new ResizeObserver(() => this.paint()).observe(this.track);
  }

  paint() {
    const { run } = this;
    const { frames } = run;
    const canvas = /** @type {HTMLCanvasElement} */ (byId("bars"));
    const width = (canvas.width = Math.round(this.track.clientWidth * devicePixelRatio));
    const height = (canvas.height = Math.round(canvas.clientHeight * devicePixelRatio));
    const pen = penOf(canvas);
    const style = getComputedStyle(this.track);
    const band = Math.round(height * BAND_SHARE);
    const mostBits = frames.reduce((most, frame) => Math.max(most, frame.bits), 1);
    const columns = Math.min(run.cycles, width);

    for (let column = 0; column < columns; ++column) {
      const edge = (/** @type {number} */ total, side = 0) =>
        Math.floor(((column + side) * total) / columns);
      const [from, to] = [0, 1].map((side) => run.firstCycle + edge(run.cycles, side));
      const covered = frames.slice(run.positionOf(from) - 1, run.positionOf(to - 1));
      const ends = covered[0].cycle < to;
      const gap = ends && (width * covered[0].cycles) / run.cycles > 5 ? 1 : 0;
      const [x, thickness] = [edge(width), edge(width, 1) - edge(width) - gap];
      // A column of several cycles is shared out, so that brief serial work does not vanish.
      let y = height - band;
      for (const work of Object.keys(WORK_NAMES)) {
        const share = cyclesOf(covered.filter((frame) => frame.work === work)) / cyclesOf(covered);
        pen.fillStyle = style.getPropertyValue(`--${work}`);
        pen.fillRect(x, y, thickness, band * share);
        y += band * share;
      }
      const busiest = covered.reduce((a, b) => (b.bits > a.bits ? b : a));
      const bar = ((height - band - 4) * Math.log1p(busiest.bits)) / Math.log1p(mostBits);
      pen.fillStyle = style.getPropertyValue(`--${busiest.work}`);
      pen.globalAlpha = 0.4;
      pen.fillRect(x, height - band - 1 - bar, thickness, bar);
      pen.globalAlpha = 1;
    }
  }

  show() {
    const { position, frame, firstCycle, cycles } = this.run;
    const middle = frame ? (frame.first - firstCycle + frame.cycles / 2) / cycles : 0;
    byId("cursor").style.left = `${100 * middle}%`;
    this.track.setAttribute("aria-valuenow", String(position));
  }
}
