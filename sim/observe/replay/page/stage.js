// Shows the net as boxes or as a map, with one camera, one selection and one kind of label.
/* global BoxView, Camera, MapView, NodeSelection, showLabels */
/* exported Stage */
"use strict";

/**
 * @typedef {object} Unnamed the nodes in sight that need a label to be known
 * @property {Uint32Array} nodes
 * @property {number} mostOfAKind how many of them may come first for any one reason
 * @property {Iterable<number>} others those of them to label if there is room left
 * @property {(node: number, halfWidth: number) => Point} placeOf the middle of a label, on screen
 *
 * @typedef {object} View
 * @property {HTMLElement} surface
 * @property {Uint32Array} nodes in the order in which to go through them
 * @property {number} largestScale
 * @property {number} closeScale the least at which one node can be made out
 * @property {() => {x: number, y: number, width: number, height: number}} bounds
 * @property {(element: number) => Point} centreOf
 * @property {(event: MouseEvent, camera: Camera) => number} elementAt or -1
 * @property {(element: number, markers: string) => string} describe
 * @property {(changed: Set<number>) => void} showMarkers
 * @property {(camera: Camera, singled: number) => Unnamed} paint
 */

class Stage {
  /**
   * @param {Run} run
   * @param {() => void} onPick
   */
  constructor(run, onPick) {
    this.run = run;
    /** @type {View} */
    const view = (this.view = run.data.map ? new MapView(run, run.data.map) : new BoxView(run));
    const camera = (this.camera = new Camera(view, () => this.repaintSoon()));
    const selection = (this.selection = new NodeSelection(run, view, camera, () => this.repaintSoon()));
    this.request = 0;
    /** Kept for repaints, since a step may change tens of thousands of nodes. */
    this.changed = run.changed();

    view.surface.addEventListener("pointermove", (event) =>
      selection.pointAt(event.buttons === 0 ? view.elementAt(event, camera) : -1));
    view.surface.addEventListener("pointerleave", () => selection.pointAt(-1));
    view.surface.addEventListener("click", (event) => {
      if (camera.dragged) return;
      selection.select(view.elementAt(event, camera));
      onPick();
    });
  }

  // Many pointer events may come between two of the screen's frames.
  repaintSoon() {
    if (!this.request) this.request = requestAnimationFrame(() => this.repaint());
  }

  repaint() {
    cancelAnimationFrame(this.request);
    this.request = 0;
    showLabels(this.run, this.view.paint(this.camera, this.selection.singled), this.changed);
    this.selection.showTip();
  }

  show() {
    this.changed = this.run.changed();
    this.view.showMarkers(this.changed);
    this.repaint();
  }
}
