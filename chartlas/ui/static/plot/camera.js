// Maps the plot (a unit circle, y up) to pixels, at some zoom and centre.
import { clamp } from "../dom.js";

const LABEL_ROOM = 32;
const MAX_ZOOM = 600;

export class Camera {
  x = 0;
  y = 0;
  zoom = 1;

  resize(width, height) {
    Object.assign(this, { width, height });
  }

  /** Pixels to one unit of the plot. */
  get scale() {
    return (Math.min(this.width, this.height) / 2 - LABEL_ROOM) * this.zoom;
  }

  toScreen([x, y]) {
    return [this.width / 2 + (x - this.x) * this.scale, this.height / 2 - (y - this.y) * this.scale];
  }

  toPlot([left, top]) {
    return [this.x + (left - this.width / 2) / this.scale, this.y - (top - this.height / 2) / this.scale];
  }

  /** Zoom so that what is under the pixel stays there. */
  zoomBy(factor, pixel = [this.width / 2, this.height / 2]) {
    const held = this.toPlot(pixel);
    this.zoom = clamp(this.zoom * factor, 1, MAX_ZOOM);
    const [left, top] = this.toScreen(held);
    this.panBy(pixel[0] - left, pixel[1] - top);
  }

  panBy(dx, dy) {
    const reach = Math.min(1, (this.zoom - 1) * 1.5);
    this.x = clamp(this.x - dx / this.scale, -reach, reach);
    this.y = clamp(this.y + dy / this.scale, -reach, reach);
  }

  /** What is in view, as "left_bottom_right_top"; empty for the whole plot. */
  window() {
    if (this.zoom === 1) return "";
    const corners = [...this.toPlot([0, this.height]), ...this.toPlot([this.width, 0])];
    return corners.map((value) => +value.toFixed(5)).join("_");
  }

  show(window) {
    Object.assign(this, { x: 0, y: 0, zoom: 1 });
    if (!window || this.scale <= 0) return;
    const [left, bottom, right, top] = window.split("_").map(Number);
    const scale = Math.max(this.width / (right - left), this.height / (top - bottom));
    Object.assign(this, { x: (left + right) / 2, y: (bottom + top) / 2, zoom: clamp(scale / this.scale, 1, MAX_ZOOM) });
  }
}
