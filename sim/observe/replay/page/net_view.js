// Draws the net, and the markers on it.
/* global addSvg, byId, Camera */
/* exported NetView */
"use strict";

/**
 * @param {SVGElement} group
 * @param {Arrow} arrow
 * @param {boolean} negative
 */
function drawArrow(group, { curve, tip }, negative) {
  const shaft = addSvg(group, "path", {
    class: "shaft",
    d: `M${curve[0]} C${curve.slice(1).join(" ")}`,
  });
  if (!tip) return;
  const [x, y] = curve[curve.length - 1];
  const [dx, dy] = [(tip[0] - x) * 0.42, (tip[1] - y) * 0.42];
  addSvg(group, "path", { class: "tip", d: `M${tip} L${x - dy},${y + dx} ${x + dy},${y - dx}z` });
  if (!negative) return;
  // The papers cross a negative link with a bar.
  const middle = shaft.getPointAtLength(shaft.getTotalLength() / 2);
  const ahead = shaft.getPointAtLength(shaft.getTotalLength() / 2 + 1);
  const angle = (Math.atan2(ahead.y - middle.y, ahead.x - middle.x) * 180) / Math.PI;
  addSvg(group, "path", {
    class: "bar",
    d: "M-2,7 L2,-7",
    transform: `translate(${middle.x},${middle.y}) rotate(${angle})`,
  });
}

class NetView {
  /**
   * @param {Run} run
   * @param {(element: number) => void} onPick
   */
  constructor(run, onPick) {
    this.run = run;
    this.views = run.data.elements.map((figure, element) => {
      const group = addSvg(byId("drawing"), "g", { class: `element ${figure.kind}` });
      group.classList.toggle("link", figure.arrows.length > 0);
      group.classList.toggle("untraced", !figure.traced);
      if (figure.arrows.length > 0) byId("drawing").prepend(group); // under the nodes
      group.dataset.name = figure.name;
      group.addEventListener("click", () => onPick(element));
      const tooltip = addSvg(group, "title", {});
      for (const arrow of figure.arrows) drawArrow(group, arrow, figure.kind === "negative");
      const chips = figure.box ? this.drawBox(group, figure, figure.box) : [];
      return { figure, group, tooltip, chips };
    });
    const drawing = /** @type {SVGGElement} */ (byId("net").firstElementChild);
    this.camera = new Camera(byId("net"), 6, () => drawing.getBBox(), ({ x, y, scale }) =>
      drawing.setAttribute("transform", `translate(${x},${y}) scale(${scale})`));
  }

  /**
   * @param {SVGElement} group
   * @param {Figure} figure
   * @param {Box} box
   * @returns {SVGElement[]} a chip for each of the figure's markers
   */
  drawBox(group, figure, { centre: [x, y], width, height }) {
    const { chipPitch, chipsInRow } = this.run.data;
    const rx = figure.arrows.length > 0 ? 14 : 7;
    const outline = { x: x - width / 2, y: y - height / 2, width, height, rx };
    addSvg(group, "rect", { class: "halo", ...outline });
    addSvg(group, "rect", { class: "box", ...outline });

    const chipsHeight = Math.ceil(figure.markers.length / chipsInRow) * chipPitch;
    const caption = addSvg(group, "text", { class: "caption", x, y: y - chipsHeight / 2 },
      figure.caption);
    if (caption.getComputedTextLength() > width - 10) {
      caption.setAttribute("textLength", String(width - 10));
      caption.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }

    const left = x - (Math.min(figure.markers.length, chipsInRow) * chipPitch) / 2;
    const top = y + height / 2 - 5 - chipsHeight;
    return figure.markers.map((marker, slot) => {
      const { name, colour, initials } = this.run.markers[marker];
      const cx = left + ((slot % chipsInRow) + 0.5) * chipPitch;
      const cy = top + (Math.floor(slot / chipsInRow) + 0.5) * chipPitch;
      addSvg(group, "circle", { class: "socket", cx, cy, r: 2 });
      const chip = addSvg(group, "g", { class: "chip" });
      chip.dataset.marker = name;
      addSvg(chip, "circle", { cx, cy, r: chipPitch / 2 - 1, fill: colour });
      addSvg(chip, "text", { x: cx, y: cy }, initials);
      return chip;
    });
  }

  show() {
    const { frame, borne, markers } = this.run;
    const changed = new Set(frame ? frame.flips.map(([element]) => element) : []);
    const rarestFirst = this.run.rarestFirst();
    this.views.forEach(({ figure, group, tooltip, chips }, element) => {
      if (figure.arrows.length > 0) {
        const rarest = rarestFirst.find((marker) => borne[element].has(marker));
        group.classList.toggle("marked", rarest !== undefined);
        group.style.color = rarest === undefined ? "" : markers[rarest].colour;
      }
      group.classList.toggle("changed", changed.has(element));
      group.classList.toggle("named", frame !== undefined && frame.named === figure.name);
      figure.markers.forEach((marker, slot) => {
        chips[slot].classList.toggle("on", borne[element].has(marker));
        chips[slot].classList.toggle("muted", markers[marker].muted);
      });
      const names = figure.markers.filter((m) => borne[element].has(m)).map((m) => markers[m].name);
      const state = figure.traced ? names.join(", ") || "no marker" : "not traced";
      tooltip.textContent = `${figure.name}\n${state}`;
    });
  }
}
