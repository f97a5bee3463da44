// Pans and zooms a view.
/* global byId */
/* exported Camera */
"use strict";

const FIT_MARGIN = 10;
const LARGEST_FIT = 1.5;
const DRAG_THRESHOLD = 5;

class Camera {
  /**
   * @param {View} view
   * @param {() => void} onMove
   */
  constructor(view, onMove) {
    this.view = view;
    this.stage = byId("stage");
    this.onMove = onMove;
    this.x = 0;
    this.y = 0;
    this.scale = 1;
    this.fitted = true;
    /** Whether the latest press became a drag. */
    this.dragged = false;
    this.fit();
    new ResizeObserver(() => (this.fitted ? this.fit() : onMove())).observe(this.stage);

    const { surface } = view;
    surface.addEventListener("wheel", (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
      this.zoom(Math.exp(-pixels / 500), ...this.placeOf(event));
    }, { passive: false });

    let grip = { x: 0, y: 0 };
    surface.addEventListener("pointerdown", (event) => {
      if (!event.isPrimary) return;
      grip = { x: event.clientX - this.x, y: event.clientY - this.y };
      this.dragged = false;
    });
    surface.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1 || !event.isPrimary) return;
      const [x, y] = [event.clientX - grip.x, event.clientY - grip.y];
      // Capturing takes the click away from the element, so wait until this is surely a drag.
      if (!this.dragged && Math.hypot(x - this.x, y - this.y) < DRAG_THRESHOLD) return;
      this.dragged = true;
      surface.setPointerCapture(event.pointerId);
      this.place(x, y, this.scale);
    });
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point} on the stage
   */
  placeOf(event) {
    const { left, top } = this.stage.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /**
   * @param {Point} point in the view
   * @returns {Point}
   */
  onScreen([x, y]) {
    return [this.x + x * this.scale, this.y + y * this.scale];
  }

  /** @param {Point} point in the view */
  sees(point) {
    const [x, y] = this.onScreen(point);
    return Math.min(x, y, this.stage.clientWidth - x, this.stage.clientHeight - y) >= 0;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} scale
   */
  place(x, y, scale) {
    Object.assign(this, { x, y, scale, fitted: false });
    this.onMove();
  }

  /**
   * @param {Point} point in the view
   * @param {number} scale
   */
  centre([x, y], scale) {
    const { clientWidth: width, clientHeight: height } = this.stage;
    this.place(width / 2 - x * scale, height / 2 - y * scale, scale);
  }

  /**
   * @param {Point} point in the view
   * @param {number} leastScale
   */
  reveal(point, leastScale) {
    if (this.fitted && this.scale >= leastScale && this.sees(point)) return;
    this.centre(point, Math.max(this.scale, leastScale));
  }

  fit() {
    const box = this.view.bounds();
    const { clientWidth: width, clientHeight: height } = this.stage;
    const room = (/** @type {number} */ side) => Math.max(1, side - 2 * FIT_MARGIN);
    const scale = Math.min(LARGEST_FIT, room(width) / box.width, room(height) / box.height);
    this.centre([box.x + box.width / 2, box.y + box.height / 2], scale);
    this.fitted = true;
  }

  /**
   * @param {number} right in pixels
   * @param {number} down
   */
  pan(right, down) {
    this.place(this.x - right, this.y - down, this.scale);
  }

  /** @param {number} factor */
  zoom(factor, x = this.stage.clientWidth / 2, y = this.stage.clientHeight / 2) {
    const scale = Math.max(0.01, Math.min(this.view.largestScale, this.scale * factor));
    const ratio = scale / this.scale;
    this.place(x - (x - this.x) * ratio, y - (y - this.y) * ratio, scale);
  }
}
