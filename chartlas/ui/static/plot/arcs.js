// The ring of types. Drag an arc, or press an arrow key on it, to move it; click it to filter.
import { redraw, svg } from "../dom.js";

const TURN = 2 * Math.PI;

const moved = (order, type, slot) => order.filter((other) => other !== type).toSpliced(slot, 0, type);

export class Arcs {
  constructor(camera, emit) {
    Object.assign(this, { camera, emit, drag: null });
    this.group = svg("g", {
      onpointerdown: (event) => this.grab(event),
      onpointermove: (event) => this.drag && this.pull(event),
      onpointerup: () => this.drag && this.release(),
      onpointercancel: () => this.update(this.props),
      onkeydown: (event) => this.press(event),
    });
  }

  update(props) {
    Object.assign(this, { props, order: props.order, drag: null });
  }

  grab(event) {
    const type = event.target.closest(".arc")?.dataset.type;
    if (!type || event.button !== 0) return;
    this.drag = { type, start: [event.clientX, event.clientY], angle: null };
    this.group.setPointerCapture(event.pointerId);
  }

  pull({ clientX, clientY }) {
    const { drag, order } = this;
    if (drag.angle === null && Math.hypot(clientX - drag.start[0], clientY - drag.start[1]) < 5) return;
    const box = this.group.ownerSVGElement.getBoundingClientRect();
    const [x, y] = this.camera.toPlot([clientX - box.left, clientY - box.top]);
    drag.angle = Math.atan2(y, x);
    const slot = (Math.round((drag.angle / TURN) * order.length) + order.length) % order.length;
    this.order = this.shifted(drag.type, slot);
    this.draw();
  }

  /** The order with a type in a new slot. Across the seam of the circle, two arcs trade places. */
  shifted(type, slot) {
    const from = this.order.indexOf(type);
    const seam = Math.abs(slot - from) === this.order.length - 1;
    return seam ? this.order.with(from, this.order[slot]).with(slot, type) : moved(this.order, type, slot);
  }

  release() {
    const { type, angle } = this.drag;
    this.drag = null;
    this.draw();
    if (angle === null) this.emit("type", type);
    else this.emit("order", this.order);
  }

  press(event) {
    const { type } = event.target.dataset;
    const step = { ArrowLeft: 1, ArrowUp: 1, ArrowRight: -1, ArrowDown: -1 }[event.key];
    const size = this.order.length;
    if (step) this.emit("order", this.shifted(type, (this.order.indexOf(type) + step + size) % size));
    else if (event.key === "Enter") this.emit("type", type);
    else return;
    event.preventDefault();
  }

  arc(type, slot) {
    const { camera, drag, props } = this;
    const held = drag?.type === type && drag.angle !== null;
    const angle = held ? drag.angle : (slot * TURN) / this.order.length;
    const radius = camera.scale + (held ? 10 : 6);
    const at = (turn, pixels) => camera.toScreen([Math.cos(turn), Math.sin(turn)].map((v) => (v * pixels) / camera.scale));
    const half = (TURN / this.order.length) * 0.47;
    const d = `M${at(angle - half, radius)}A${radius},${radius} 0 0 0 ${at(angle + half, radius)}`;
    const [x, y] = at(angle, radius + 15);
    const tilt = (Math.sin(angle) >= 0 ? 90 : -90) - (angle * 360) / TURN;
    const control = props.still ? {} : { tabindex: 0, role: "button", "data-focus": type };
    return svg(
      "g",
      { class: "arc", "data-type": type, "aria-label": `${type} arc`, ...control },
      svg("title", {}, "Drag to reorder, click to filter"),
      svg("path", { class: "grip", d }),
      svg("path", { class: "band", d, stroke: props.colors[type] }),
      svg("text", { transform: `translate(${x},${y}) rotate(${tilt})` }, type),
    );
  }

  draw() {
    const { camera, order, drag, props } = this;
    const state = JSON.stringify([camera, order, drag, props.still]);
    if (state === this.drawn) return;
    this.drawn = state;
    const [cx, cy] = camera.toScreen([0, 0]);
    redraw(this.group, svg("circle", { class: "rim", cx, cy, r: camera.scale }), order.map((type, slot) => this.arc(type, slot)));
  }
}
