// Puts the page together, and plays, steps and scrubs.
/* global addHtml, byId, Legend, ProgramView, Run, showStatus, Stage, Timeline */
"use strict";

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;
const MOST_TICKS_PER_SECOND = 25;
const ADDRESS_DELAY = 350; // in milliseconds; browsers refuse to change it much more often
const KEYS_IN_FIND = ["ArrowUp", "ArrowDown", "Enter", "Shift+Enter", "Escape"];

/**
 * Whether what has the focus needs the key for itself. Space plays even on a button.
 * @param {Element} focused
 * @param {string} key
 */
function keepsKey(focused, key) {
  if (focused.matches("input")) return !KEYS_IN_FIND.includes(key);
  if (key.endsWith("Enter")) return focused.matches("button, summary, select");
  return (key === "ArrowUp" || key === "ArrowDown") && focused.matches("select, table");
}

class Player {
  /** @param {Data} data */
  constructor(data) {
    document.title = byId("title").textContent = data.title;
    for (const note of data.notes) addHtml(byId("notes"), "li", note);
    this.run = new Run(data);
    this.speed = /** @type {HTMLSelectElement} */ (byId("speed"));
    for (const option of this.run.banked ? this.speed.options : []) {
      option.text = option.text.replace("cycle", "step");
    }
    byId("slowest").hidden = !this.run.banked;
    this.timer = 0;
    this.addressTimer = 0;
    this.slowRank = 0;
    // The legend comes first, since the stage has the room that it leaves.
    const legend = new Legend(this.run, () => this.show());
    const timeline = new Timeline(this.run, (position) => this.go(position));
    this.stage = new Stage(this.run, () => this.goToChangeOfSelected(1));
    const program = new ProgramView(this.run, (wanted, direction) => this.goRound(wanted, direction));
    this.views = [legend, timeline, this.stage, program];
    this.bindControls();
    window.addEventListener("hashchange", () => this.go(this.positionInAddress()));
    this.go(this.positionInAddress());
  }

  // page.html#12 opens at cycle 12.
  positionInAddress() {
    return this.run.positionOf(Number(location.hash.slice(1)));
  }

  // So a reload keeps the cycle. In a notebook's frame, the page has no address of its own.
  updateAddressSoon() {
    if (this.addressTimer || window !== window.top) return;
    this.addressTimer = window.setTimeout(() => {
      this.addressTimer = 0;
      if (this.positionInAddress() === this.run.position) return;
      history.replaceState(null, "", `#${this.run.frame?.cycle ?? 0}`);
    }, ADDRESS_DELAY);
  }

  show() {
    for (const view of this.views) view.show();
    showStatus(this.run);
    byId("play").textContent = this.timer ? "Pause" : "Play";
    this.updateAddressSoon();
  }

  /** @param {number} position */
  go(position) {
    window.clearTimeout(this.timer);
    this.timer = 0;
    this.run.seek(position);
    this.show();
  }

  /**
   * Goes to the nearest wanted frame, round the end of the run if need be.
   * @param {(frame: Frame) => boolean} wanted
   * @param {number} direction
   */
  goRound(wanted, direction) {
    const { run } = this;
    const outside = direction > 0 ? 0 : run.frames.length + 1;
    this.go(run.find(wanted, direction) || run.find(wanted, direction, outside) || run.position);
  }

  /** @param {number} direction */
  goToChangeOfSelected(direction) {
    const { selected } = this.stage.selection;
    if (selected < 0) return;
    this.goRound((frame) => frame.flips.some(([element]) => element === selected), direction);
  }

  // From the command that this last went to, it goes on to the next slowest.
  goToSlowest() {
    const { frames, position, banked } = this.run;
    if (!banked) return;
    const slowestFirst = Array.from(frames.keys()).sort((a, b) => frames[b].cycles - frames[a].cycles);
    const goesOn = slowestFirst[this.slowRank] === position - 1;
    this.slowRank = goesOn ? (this.slowRank + 1) % frames.length : 0;
    this.go(slowestFirst[this.slowRank] + 1);
  }

  /** @param {number} direction */
  goToChange(direction) {
    const end = direction > 0 ? this.run.frames.length : 0;
    this.go(this.run.find((frame) => frame.flips.length > 0, direction) || end);
  }

  togglePlay() {
    if (this.timer) return this.go(this.run.position);
    if (this.run.position === this.run.frames.length) this.run.seek(0);
    this.tick();
  }

  tick() {
    const speed = Number(this.speed.value);
    const stride = Math.ceil(speed / MOST_TICKS_PER_SECOND);
    this.run.seek(this.run.position + stride);
    const more = this.run.position < this.run.frames.length;
    this.timer = more ? window.setTimeout(() => this.tick(), (1000 * stride) / speed) : 0;
    this.show();
  }

  bindControls() {
    const { run, stage: { camera, selection } } = this;
    const isFinding = () => document.activeElement === selection.box;
    // The stage takes the focus, so that Enter does not press whichever button had it.
    const select = (/** @type {number} */ direction) => {
      if (!isFinding()) byId("stage").focus();
      selection.move(direction);
    };
    const leap = Math.max(10, Math.round(run.frames.length / 20));
    /** @type {{button?: string, keys: string[], act: () => void}[]} */
    const controls = [
      { button: "play", keys: [" "], act: () => this.togglePlay() },
      { button: "step", keys: ["ArrowRight"], act: () => this.go(run.position + 1) },
      { button: "back", keys: ["ArrowLeft"], act: () => this.go(run.position - 1) },
      { button: "first", keys: ["Home"], act: () => this.go(0) },
      { button: "last", keys: ["End"], act: () => this.go(run.frames.length) },
      { button: "zoom-in", keys: ["+", "="], act: () => camera.zoom(ZOOM_STEP) },
      { button: "zoom-out", keys: ["-"], act: () => camera.zoom(1 / ZOOM_STEP) },
      { button: "fit", keys: ["0"], act: () => camera.fit() },
      { keys: ["Shift+ArrowRight"], act: () => this.goToChange(1) },
      { keys: ["Shift+ArrowLeft"], act: () => this.goToChange(-1) },
      { keys: ["PageDown"], act: () => this.go(run.position + leap) },
      { keys: ["PageUp"], act: () => this.go(run.position - leap) },
      { button: "slowest", keys: ["l"], act: () => this.goToSlowest() },
      { button: "next", keys: ["ArrowDown"], act: () => select(1) },
      { button: "previous", keys: ["ArrowUp"], act: () => select(-1) },
      { keys: ["Enter"], act: () => this.goToChangeOfSelected(1) },
      { keys: ["Shift+Enter"], act: () => this.goToChangeOfSelected(-1) },
      { keys: ["/"], act: () => { selection.box.focus(); selection.box.select(); } },
      { keys: ["Escape"], act: () => (isFinding() ? byId("stage").focus() : selection.select(-1)) },
      { keys: ["w"], act: () => camera.pan(0, -PAN_STEP) },
      { keys: ["a"], act: () => camera.pan(-PAN_STEP, 0) },
      { keys: ["s"], act: () => camera.pan(0, PAN_STEP) },
      { keys: ["d"], act: () => camera.pan(PAN_STEP, 0) },
    ];
    for (const { button, act } of controls) {
      if (button) byId(button).addEventListener("click", act);
    }
    document.addEventListener("keydown", (event) => {
      const key = event.key.length === 1 ? event.key.toLowerCase()
        : `${event.shiftKey ? "Shift+" : ""}${event.key}`;
      const control = controls.find(({ keys }) => keys.includes(key));
      if (!control || event.ctrlKey || event.altKey || event.metaKey || event.isComposing) return;
      if (keepsKey(/** @type {Element} */ (event.target), key)) return;
      event.preventDefault();
      control.act();
    });
    document.addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
  }
}

new Player(JSON.parse(byId("data").textContent || ""));
