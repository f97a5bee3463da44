// Names as many nodes as there is room for, where a view has no legible names of its own.
/* global addHtml, byId, penOf */
/* exported showLabels */
"use strict";

const LABEL_FONT = "12px system-ui, sans-serif"; // as in page.css
const LABEL_HEIGHT = 17;
const LABEL_PADDING = 5;
const MOST_LABELS = 70;
const FEW_NODES = 4;
const RULER = penOf(document.createElement("canvas"));

/**
 * The starts; then the nodes that just changed and the foremost marker's bearers, whichever are
 * fewer first. A marker that only starts bear adds nothing.
 * @param {Run} run
 * @param {Uint32Array} nodes
 * @param {Set<number>} changed
 */
function mostWantedOf(run, nodes, changed) {
  const starts = run.data.starts.filter((start) => nodes.includes(start));
  const foremost = run.foremostFirst("nodes").find((marker) =>
    run.counts[marker].nodes > starts.filter((start) => run.borne[start].has(marker)).length) ?? -1;
  /** @type {number[][]} */
  const kinds = [[], []];
  for (let rank = 0; rank < nodes.length; ++rank) {
    if (changed.has(nodes[rank])) kinds[0].push(nodes[rank]);
    if (run.borne[nodes[rank]].has(foremost)) kinds[1].push(nodes[rank]);
  }
  return [starts, ...kinds.sort((a, b) => a.length - b.length)];
}

/**
 * @param {Run} run
 * @param {Unnamed} unnamed
 * @param {Set<number>} changed
 */
function showLabels(run, unnamed, changed) {
  const { clientWidth: width, clientHeight: height } = byId("stage");
  /** @type {{x: number, y: number, half: number}[]} */
  const taken = [];
  byId("labels").replaceChildren();
  const kinds = mostWantedOf(run, unnamed.nodes, changed);
  const wanted = kinds.flatMap((kind) => kind.slice(0, unnamed.mostOfAKind));
  for (const node of new Set([...wanted, ...unnamed.others])) {
    if (taken.length === MOST_LABELS) break;
    const start = run.data.starts.includes(node);
    RULER.font = `${start ? "bold " : ""}${LABEL_FONT}`;
    const half = RULER.measureText(run.captionOf(node)).width / 2 + LABEL_PADDING;
    const [left, top] = unnamed.placeOf(node, half);
    const x = Math.max(half, Math.min(width - half, left));
    const wantedY = Math.max(LABEL_HEIGHT / 2, Math.min(height - LABEL_HEIGHT / 2, top));
    const isFree = (/** @type {number} */ y) => taken.every((other) =>
      Math.abs(other.y - y) >= LABEL_HEIGHT || Math.abs(other.x - x) >= other.half + half);
    // One of only a few that are wanted goes a line or two away, rather than be crowded out.
    const insists = kinds.some((kind) => kind.length <= FEW_NODES && kind.includes(node));
    const y = (insists ? [0, -1, 1, -2, 2] : [0]).map((line) => wantedY + line * LABEL_HEIGHT)
      .find(isFree);
    if (y === undefined) continue;
    taken.push({ x, y, half });
    const label = addHtml(byId("labels"), "span", run.captionOf(node));
    label.classList.toggle("start", start);
    label.classList.toggle("changed", changed.has(node));
    Object.assign(label.style, { left: `${x}px`, top: `${y}px` });
  }
}
