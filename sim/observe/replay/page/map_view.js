// Shows a large net by depth, with a coloured dot for each node.
/* global AXIS_WIDTH, byId, MapLayout, MapPainter, penOf */
/* exported MapView */
"use strict";

const UNMARKED = [120, 124, 136, 120];
const WAVE_FRONT = [255, 220, 130, 200];
const LONGEST_WAY = 60;
const ROOM_FOR_LABELS = 16; // above the roots
const POINTER_REACH = 16;
const MOST_LABELS_IN_A_CROWD = 6;
const MOST_LABEL_TRIES = 600;

/**
 * A marker's colour, brightened for a dark ground.
 * @param {Marker} marker
 */
function brightColour({ colour }) {
  const pen = penOf(document.createElement("canvas"));
  pen.fillStyle = colour;
  pen.fillRect(0, 0, 1, 1);
  const parts = Array.from(pen.getImageData(0, 0, 1, 1).data.subarray(0, 3));
  return [...parts.map((part) => 25 + (205 * part) / Math.max(...parts)), 200];
}

/** @implements {View} */
class MapView {
  /**
   * @param {Run} run
   * @param {DepthMap} map
   */
  constructor(run, map) {
    document.body.classList.add("mapped");
    this.run = run;
    this.map = map;
    this.surface = /** @type {HTMLCanvasElement} */ (byId("map"));
    this.largestScale = 400;
    this.closeScale = 5;
    const layout = (this.layout = new MapLayout(map));
    this.nodes = Uint32Array.from(map.depths.keys())
      .sort((a, b) => layout.sizes[b] - layout.sizes[a]);
    this.painter = new MapPainter(this.surface, layout, this.nodes);
    this.palette = run.markers.map(brightColour);
  }

  /** Gives the map the canvas's shape, with room for the axis. */
  bounds() {
    const [width, height] = [this.surface.clientWidth, this.surface.clientHeight]
      .map((side) => Math.max(100, side));
    this.layout.stretch(width - AXIS_WIDTH, height - ROOM_FOR_LABELS);
    return { x: -AXIS_WIDTH, y: -ROOM_FOR_LABELS, width, height };
  }

  /**
   * @param {number} node
   * @returns {Point}
   */
  centreOf(node) {
    return [this.layout.x[node], this.layout.y[node]];
  }

  /**
   * @param {MouseEvent} event
   * @param {Camera} camera
   */
  elementAt(event, camera) {
    const { x, y, scale } = camera;
    const [left, top] = camera.placeOf(event);
    return this.layout.nearest((left - x) / scale, (top - y) / scale, POINTER_REACH / scale);
  }

  /**
   * @param {number} node
   * @param {string} markers
   */
  describe(node, markers) {
    return `depth ${this.map.depths[node]} · ${markers}`;
  }

  /**
   * @param {Camera} camera
   * @param {number} singled
   * @returns {Unnamed}
   */
  paint(camera, singled) {
    const { layout, painter } = this;
    const way = layout.wayUp(singled, LONGEST_WAY);
    const starts = this.run.data.starts.filter((start) => start < this.nodes.length);
    const { nodes, few } = painter.paint(camera, [way, ...starts.map((start) => [start])]);
    const landmarks = nodes.subarray(0, MOST_LABEL_TRIES)
      .filter((node) => few || layout.sizes[node] >= nodes.length / 60);
    return {
      nodes,
      mostOfAKind: few ? MOST_LABEL_TRIES : MOST_LABELS_IN_A_CROWD,
      others: [...way.filter((node) => camera.sees(this.centreOf(node))), ...landmarks],
      placeOf: (node) => [painter.left(node), painter.top(node) - 14],
    };
  }

  /**
   * A node or a link takes the colour of its foremost marker. Those links are painted last, on top.
   * @param {Set<number>} changed
   */
  showMarkers(changed) {
    const { run, painter, palette, nodes: { length: nodeCount } } = this;
    const [onNodes, onLinks] = [run.foremostFirst("nodes"), run.foremostFirst("links")];
    painter.lit.fill(0);
    for (const node of changed) painter.lit[node] = 1;
    for (let node = 0; node < nodeCount; ++node) {
      let rank = 0;
      while (rank < onNodes.length && !run.borne[node].has(onNodes[rank])) ++rank;
      const marked = rank < onNodes.length;
      if (!marked) painter.lit[node] = 0;
      const colour = painter.lit[node] ? WAVE_FRONT : marked ? palette[onNodes[rank]] : UNMARKED;
      for (let part = 0; part < 4; ++part) painter.colours[4 * node + part] = colour[part];
    }
    const bundles = onLinks.map((marker) =>
      ({ colour: palette[marker].slice(0, 3), links: /** @type {MapLink[]} */ ([]) }));
    this.map.links.forEach((link, index) => {
      const borne = run.borne[nodeCount + index];
      bundles[onLinks.findIndex((marker) => borne.has(marker))]?.links.push(link);
    });
    painter.bundles = bundles.reverse();
  }
}
