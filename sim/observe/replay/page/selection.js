// The element that the user has picked, found or pointed at, and the tip that describes it.
/* global addHtml, byId */
/* exported NodeSelection */
"use strict";

const TIP_OFFSET = 14;

/** @param {string} text */
const folded = (text) => text.toLowerCase().replace(/_/g, " ");

class NodeSelection {
  /**
   * @param {Run} run
   * @param {View} view
   * @param {Camera} camera
   * @param {() => void} onChange
   */
  constructor(run, view, camera, onChange) {
    this.run = run;
    this.view = view;
    this.camera = camera;
    this.onChange = onChange;
    this.selected = -1;
    this.pointed = -1;
    this.box = /** @type {HTMLInputElement} */ (byId("search"));
    /** The nodes that `move` goes through. */
    this.matches = view.nodes;
    this.box.addEventListener("input", () => this.search());
  }

  /** The element to single out, or -1. */
  get singled() {
    return this.pointed >= 0 ? this.pointed : this.selected;
  }

  /** @param {number} element or -1 */
  pointAt(element) {
    if (element === this.pointed) return;
    this.pointed = element;
    this.onChange();
  }

  /** @param {number} element or -1 */
  select(element) {
    [this.selected, this.pointed] = [element, -1];
    const count = `${this.matches.indexOf(element) + 1 || "–"} of ${this.matches.length}`;
    byId("found").textContent = this.box.value.trim() && (this.matches.length > 0 ? count : "none");
    this.onChange();
  }

  // Whole names come first, then beginnings, each in the view's order.
  search() {
    const { names, ids } = this.run.data;
    const wanted = folded(this.box.value.trim());
    /** @type {number[][]} */
    const [whole, begun, inside] = [[], [], []];
    for (const node of this.view.nodes) {
      const [name, id] = [folded(names[node]), folded(ids[node] ?? names[node])];
      if (!name.includes(wanted) && !id.includes(wanted)) continue;
      if (wanted && [name, id, ...name.split(/ \(|\)$/)].includes(wanted)) whole.push(node);
      else (name.startsWith(wanted) ? begun : inside).push(node);
    }
    this.matches = Uint32Array.from(whole.concat(begun, inside));
    this.select(-1);
    if (wanted) this.move(1);
  }

  /** @param {number} direction 1 or -1 */
  move(direction) {
    const { matches, view } = this;
    if (matches.length === 0) return;
    const from = matches.indexOf(this.selected);
    const next = from < 0 ? Math.min(0, direction) : from + direction;
    this.select(matches[(next + matches.length) % matches.length]);
    this.camera.reveal(view.centreOf(this.selected), view.closeScale);
  }

  showTip() {
    const { run, view, singled: element } = this;
    const tip = byId("tip");
    tip.hidden = element < 0;
    if (element < 0) return;
    const { names, ids } = run.data;
    const markers = Array.from(run.borne[element], (marker) => run.markers[marker].brief).sort();
    tip.replaceChildren();
    addHtml(tip, "b", names[element] + (element in ids ? ` (${ids[element]})` : ""));
    tip.append(view.describe(element, markers.join(", ") || "no marker"));
    const [x, y] = this.camera.onScreen(view.centreOf(element));
    const { clientWidth: width, clientHeight: height } = byId("stage");
    const fitsBelow = y + TIP_OFFSET + tip.offsetHeight <= height;
    const top = fitsBelow ? y + TIP_OFFSET : Math.min(height, y - TIP_OFFSET) - tip.offsetHeight;
    tip.style.left = `${Math.max(0, Math.min(width - tip.offsetWidth, x + TIP_OFFSET))}px`;
    tip.style.top = `${Math.max(0, top)}px`;
  }
}
