// Shows a small net as boxes and arrows, with chips for the markers.
/* global addSvg, byId */
/* exported BoxView */
"use strict";

const LEGIBLE_SCALE = 0.64; // a caption is then 9 pixels high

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

/** @implements {View} */
class BoxView {
  /** @param {Run} run */
  constructor(run) {
    const { figures, names, nodeCount, starts } = run.data;
    this.run = run;
    this.surface = byId("net");
    this.largestScale = 6;
    this.closeScale = LEGIBLE_SCALE;
    this.drawn = figures.map((figure, element) => {
      const group = addSvg(byId("drawing"), "g", { class: `element ${figure.kind}` });
      group.classList.toggle("link", element >= nodeCount);
      group.classList.toggle("start", starts.includes(element));
      group.classList.toggle("untraced", !figure.traced);
      if (element >= nodeCount) byId("drawing").prepend(group); // under the nodes
      group.dataset.name = names[element];
      for (const arrow of figure.arrows) drawArrow(group, arrow, figure.kind === "negative");
      const chips = figure.box ? this.drawBox(group, element, figure.box) : [];
      return { figure, group, chips };
    });
    this.nodes = Uint32Array.from(names.slice(0, nodeCount).keys()).sort((a, b) => {
      const [[ax, ay], [bx, by]] = [this.centreOf(a), this.centreOf(b)];
      return ay - by || ax - bx;
    });
  }

  /** Of what the run touched. */
  bounds() {
    const { touched } = this.run;
    const boxes = this.drawn.filter((_, element) => touched.size === 0 || touched.has(element))
      .map(({ group }) => group.getBBox());
    if (boxes.length === 0) return { x: 0, y: 0, width: 1, height: 1 };
    const x = Math.min(...boxes.map((box) => box.x));
    const y = Math.min(...boxes.map((box) => box.y));
    return { x, y, width: Math.max(...boxes.map((box) => box.x + box.width)) - x,
      height: Math.max(...boxes.map((box) => box.y + box.height)) - y };
  }

  /** @param {number} element */
  centreOf(element) {
    const { box, arrows } = this.run.data.figures[element];
    return box ? box.centre : arrows[0].curve[arrows[0].curve.length >> 1];
  }

  /** @param {MouseEvent} event */
  elementAt({ target }) {
    return this.drawn.findIndex(({ group }) => group.contains(/** @type {Node} */ (target)));
  }

  /**
   * @param {number} element
   * @param {string} markers
   */
  describe(element, markers) {
    return this.drawn[element].figure.traced ? markers : "not traced";
  }

  /**
   * @param {Camera} camera
   * @param {number} singled
   * @returns {Unnamed}
   */
  paint(camera, singled) {
    const { x, y, scale } = camera;
    byId("drawing").setAttribute("transform", `translate(${x},${y}) scale(${scale})`);
    this.drawn.forEach(({ group }, at) => group.classList.toggle("singled", at === singled));
    const nodes = this.nodes.filter((node) =>
      scale < LEGIBLE_SCALE && camera.sees(this.centreOf(node)));
    // A label covers the caption and grows away from the chips, so that they stay in sight.
    /** @type {Unnamed["placeOf"]} */
    const placeOf = (node, halfWidth) => {
      const { figure } = this.drawn[node];
      const box = /** @type {Box} */ (figure.box);
      const { left, top } = this.chipArea(figure, box);
      const [across, down] =
        camera.onScreen(box.compact ? [left, box.centre[1]] : [box.centre[0], top]);
      return box.compact ? [across - halfWidth, down] : [across, down - 8];
    };
    const others = [...nodes.filter((node) => this.run.touched.has(node)), ...nodes];
    return { nodes, mostOfAKind: nodes.length, others, placeOf };
  }

  /**
   * @param {Figure} figure
   * @param {Box} box
   */
  chipArea({ markers }, { centre: [x, y], width, height, compact }) {
    const { chipPitch, chipsInRow } = this.run.data;
    const inRow = compact ? markers.length : Math.min(markers.length, chipsInRow);
    const tall = Math.ceil(markers.length / Math.max(1, inRow)) * chipPitch;
    const wide = inRow * chipPitch;
    return compact ? { left: x + width / 2 - 4 - wide, top: y - tall / 2, inRow, wide, tall }
      : { left: x - wide / 2, top: y + height / 2 - 5 - tall, inRow, wide, tall };
  }

  /**
   * @param {SVGElement} group
   * @param {number} element
   * @param {Box} box
   * @returns {SVGElement[]} a chip for each of the figure's markers
   */
  drawBox(group, element, box) {
    const figure = this.run.data.figures[element];
    const { centre: [x, y], width, height, compact } = box;
    const { chipPitch } = this.run.data;
    const rx = element >= this.run.data.nodeCount ? 14 : 7;
    const outline = { x: x - width / 2, y: y - height / 2, width, height, rx };
    addSvg(group, "rect", { class: "halo", ...outline });
    addSvg(group, "rect", { class: "box", ...outline });

    const { left, top, inRow, wide, tall } = this.chipArea(figure, box);
    const place = compact ? { x: x - wide / 2, y } : { x, y: y - tall / 2 };
    const caption = addSvg(group, "text", { class: "caption", ...place }, this.run.captionOf(element));
    const room = width - 10 - (compact ? wide : 0);
    // The box was sized without knowing the font.
    if (caption.getComputedTextLength() > room) {
      caption.setAttribute("textLength", String(room));
      caption.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }

    return figure.markers.map((marker, slot) => {
      const { name, colour, initials } = this.run.markers[marker];
      const cx = left + ((slot % inRow) + 0.5) * chipPitch;
      const cy = top + (Math.floor(slot / inRow) + 0.5) * chipPitch;
      addSvg(group, "circle", { class: "socket", cx, cy, r: 2 });
      const chip = addSvg(group, "g", { class: "chip" });
      chip.dataset.marker = name;
      addSvg(chip, "circle", { cx, cy, r: chipPitch / 2 - 1, fill: colour });
      addSvg(chip, "text", { x: cx, y: cy }, initials);
      return chip;
    });
  }

  /** @param {Set<number>} changed */
  showMarkers(changed) {
    const { frame, borne, markers, data: { names, nodeCount } } = this.run;
    const [onNodes, onLinks] = [this.run.foremostFirst("nodes"), this.run.foremostFirst("links")];
    this.drawn.forEach(({ figure, group, chips }, element) => {
      const ranked = element < nodeCount ? onNodes : onLinks;
      const rank = ranked.findIndex((marker) => borne[element].has(marker));
      // A node's chips name its markers, so only the foremost colours it too.
      const coloured = element < nodeCount ? rank === 0 : rank >= 0;
      group.style.color = coloured ? markers[ranked[rank]].colour : "";
      group.classList.toggle("marked", rank >= 0);
      group.classList.toggle("foremost", rank === 0);
      group.classList.toggle("changed", changed.has(element));
      group.classList.toggle("named", frame?.named === names[element]);
      figure.markers.forEach((marker, slot) => {
        chips[slot].classList.toggle("on", borne[element].has(marker));
        chips[slot].classList.toggle("muted", markers[marker].muted);
      });
    });
  }
}
