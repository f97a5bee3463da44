// Paints a large net on a canvas. A crowd is written as pixels, which is far quicker than as shapes.
/* global penOf */
/* exported AXIS_WIDTH, MapPainter */
"use strict";

const SKY = [9, 13, 26];
const GLOW_CELL = 8;
const MOST_DISCS = 2500;
const MOST_LARGE_DOTS = 30000;
const MOST_BOLD_LINKS = 300;
const MOST_DISCS_IN_A_CROWD = 70;
const AXIS_WIDTH = 38;

class MapPainter {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {MapLayout} layout
   * @param {Uint32Array} largestFirst the nodes
   */
  constructor(canvas, layout, largestFirst) {
    this.canvas = canvas;
    this.layout = layout;
    this.largestFirst = largestFirst;
    this.pen = penOf(canvas);
    this.glow = document.createElement("canvas");
    this.dots = new ImageData(1, 1);
    this.view = { x: 0, y: 0, scale: 1 };
    /** Red, green, blue and opacity for each node. */
    this.colours = new Uint8Array(4 * largestFirst.length);
    /** 1 for each node that glows. */
    this.lit = new Uint8Array(largestFirst.length);
    /** @type {{colour: number[], links: MapLink[]}[]} the links that bear a marker */
    this.bundles = [];
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  inSight(width, height) {
    const nodes = new Uint32Array(this.largestFirst.length);
    let count = 0;
    for (let rank = 0; rank < nodes.length; ++rank) {
      const node = this.largestFirst[rank];
      const x = this.left(node);
      const y = this.top(node);
      if (x >= AXIS_WIDTH && x < width - 3 && y >= 0 && y < height - 3) nodes[count++] = node;
    }
    return nodes.subarray(0, count);
  }

  /** @param {number} node */
  left(node) {
    return this.view.x + this.layout.x[node] * this.view.scale;
  }

  /** @param {number} node */
  top(node) {
    return this.view.y + this.layout.y[node] * this.view.scale;
  }

  /** @param {number} node */
  colour(node) {
    return `rgb(${this.colours.subarray(4 * node, 4 * node + 3)})`;
  }

  /**
   * Returns the nodes in sight, largest first, and whether they are few enough to tell apart.
   * @param {{x: number, y: number, scale: number}} view
   * @param {number[][]} ways each a node to ring, and perhaps those above it
   */
  paint(view, ways) {
    const { canvas, pen } = this;
    const [width, height] = [canvas.clientWidth || 1, canvas.clientHeight || 1];
    this.view = view;
    const ratio = Math.min(devicePixelRatio, 2);
    const [columns, rows] = [Math.round(width * ratio), Math.round(height * ratio)];
    if (this.dots.width !== columns || this.dots.height !== rows) {
      Object.assign(canvas, { width: columns, height: rows });
      this.dots = new ImageData(columns, rows);
    }
    const visible = this.inSight(width, height);
    const few = visible.length <= MOST_DISCS;
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    const dotSize = ratio * (visible.length <= MOST_LARGE_DOTS ? 2 : 1);
    this.paintDots(visible.subarray(few ? visible.length : 0), dotSize, ratio);
    this.paintGlow(visible, width, height);
    this.paintBranches();
    this.paintLinks();
    this.paintDiscs(few ? visible : visible.subarray(0, MOST_DISCS_IN_A_CROWD), few ? 2.4 : 1);
    for (const way of ways) this.paintWay(way);
    this.paintAxis(height);
    return { nodes: visible, few };
  }

  /**
   * @param {Uint32Array} nodes
   * @param {number} size of each, in the canvas's pixels
   * @param {number} ratio of those to the page's
   */
  paintDots(nodes, size, ratio) {
    const { colours, dots: { data, width } } = this;
    const side = Math.round(size);
    new Uint32Array(data.buffer).fill(new Uint32Array(Uint8Array.of(...SKY, 255).buffer)[0]);
    for (let rank = 0; rank < nodes.length; ++rank) {
      const node = nodes[rank];
      const corner = Math.floor(this.top(node) * ratio) * width +
        Math.floor(this.left(node) * ratio);
      const opacity = colours[4 * node + 3] / 255;
      for (let cell = 0; cell < side * side; ++cell) {
        const at = 4 * (corner + Math.floor(cell / side) * width + (cell % side));
        for (let part = 0; part < 3; ++part) {
          data[at + part] += (colours[4 * node + part] - data[at + part]) * opacity;
        }
      }
    }
    this.pen.putImageData(this.dots, 0, 0);
  }

  /**
   * The wave's light is a coarse picture of the lit nodes, which enlarging it blurs.
   * @param {Uint32Array} nodes
   * @param {number} width
   * @param {number} height
   */
  paintGlow(nodes, width, height) {
    const { glow, pen, lit } = this;
    const columns = (glow.width = Math.ceil(width / GLOW_CELL));
    const rows = (glow.height = Math.ceil(height / GLOW_CELL));
    const sums = new Float32Array(columns * rows);
    for (let rank = 0; rank < nodes.length; ++rank) {
      const node = nodes[rank];
      if (!lit[node]) continue;
      const row = Math.floor(this.top(node) / GLOW_CELL);
      sums[row * columns + Math.floor(this.left(node) / GLOW_CELL)] += 1;
    }
    const image = new ImageData(columns, rows);
    const across = (/** @type {number} */ at) =>
      (sums[at - 1] || 0) + 2 * (sums[at] || 0) + (sums[at + 1] || 0);
    for (let at = 0; at < sums.length; ++at) {
      const light = Math.sqrt(across(at - columns) + 2 * across(at) + across(at + columns));
      if (light > 0) image.data.set([255, 150, 40, (150 * light) / (light + 14)], 4 * at);
    }
    penOf(glow).putImageData(image, 0, 0);
    pen.globalCompositeOperation = "lighter";
    pen.drawImage(glow, 0, 0, columns * GLOW_CELL, rows * GLOW_CELL);
    pen.globalCompositeOperation = "source-over";
  }

  /** @param {number} node */
  traceLinkAbove(node) {
    const parent = this.layout.parents[node];
    const middle = (this.top(node) + this.top(parent)) / 2;
    this.pen.moveTo(this.left(node), this.top(node));
    this.pen.bezierCurveTo(this.left(node), middle, this.left(parent), middle, this.left(parent),
      this.top(parent));
  }

  paintBranches() {
    const { pen, layout } = this;
    for (const node of layout.branches) {
      const share = layout.sizes[node] / layout.sizes.length;
      pen.globalAlpha = 0.22 + 0.6 * Math.sqrt(share);
      pen.lineWidth = Math.max(0.8, 4 * Math.sqrt(share));
      pen.strokeStyle = this.colour(node);
      pen.beginPath();
      this.traceLinkAbove(node);
      pen.stroke();
    }
    pen.globalAlpha = 1;
  }

  // A few are bold, and a crowd is faint.
  paintLinks() {
    const { pen } = this;
    for (const { colour, links } of this.bundles) {
      const few = links.length <= MOST_BOLD_LINKS;
      pen.strokeStyle = `rgba(${colour},${few ? 1 : 0.12})`;
      pen.lineWidth = few ? 3 : 1;
      for (const [tail, head] of links) {
        pen.beginPath();
        pen.moveTo(this.left(tail), this.top(tail));
        pen.lineTo(this.left(head), this.top(head));
        pen.stroke();
      }
    }
  }

  /**
   * @param {Uint32Array} nodes
   * @param {number} least radius
   */
  paintDiscs(nodes, least) {
    const { pen, layout } = this;
    for (const node of nodes) {
      pen.fillStyle = this.colour(node);
      pen.beginPath();
      const radius = least + Math.log10(layout.sizes[node]) / 2;
      pen.arc(this.left(node), this.top(node), radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }

  /** @param {number[]} way */
  paintWay(way) {
    if (way.length === 0) return;
    const { pen } = this;
    Object.assign(pen, { strokeStyle: "#fff", lineWidth: 1.5 });
    pen.beginPath();
    pen.arc(this.left(way[0]), this.top(way[0]), 7, 0, 2 * Math.PI);
    for (const node of way.slice(0, -1)) this.traceLinkAbove(node);
    pen.stroke();
  }

  /** @param {number} height */
  paintAxis(height) {
    const { pen, view, layout } = this;
    const band = (layout.height / layout.levels) * view.scale;
    const step = 10 ** Math.max(0, Math.ceil(Math.log10(14 / band)));
    pen.fillStyle = `rgb(${SKY})`;
    pen.fillRect(0, 0, AXIS_WIDTH, height);
    Object.assign(pen, { fillStyle: "#7d89a8", textAlign: "right",
      font: "11px system-ui, sans-serif" });
    pen.fillText("depth", AXIS_WIDTH - 4, 16);
    const first = step * Math.max(0, Math.ceil(((24 - view.y) / band - 0.5) / step));
    for (let depth = first; depth < layout.levels; depth += step) {
      const y = view.y + (depth + 0.5) * band;
      if (y > height) break;
      pen.fillText(String(depth), AXIS_WIDTH - 4, y + 4);
    }
  }
}
