import { clamp, html, iconButton, redraw } from "./dom.js";

// Boxes are [x, y, width, height], as fractions of the picture's sides.
const LEAST = 0.01;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const moved = ([x, y, w, h], dx, dy) => [clamp(x + dx, 0, 1 - w), clamp(y + dy, 0, 1 - h), w, h];
const resized = ([x, y, w, h], dx, dy) => [x, y, clamp(w + dx, LEAST, 1 - x), clamp(h + dy, LEAST, 1 - y)];
const spanned = ([x, y], dx, dy) => [Math.min(x, x + dx), Math.min(y, y + dy), Math.abs(dx), Math.abs(dy)];

export default function elementBoxes(root, emit) {
  let boxes = {}, kinds = [], active = "number";
  const picture = html("img", { alt: "The example", draggable: "false" });
  const overlay = html("div", { class: "overlay" });
  const stage = html("div", { class: "stage" }, picture, overlay);
  const list = html("div", { class: "kinds" });
  const save = html("button", { class: "save", onclick: () => emit("save", boxes) }, "Save boxes");
  root.append(html("div", { class: "frame" }, stage), html("div", { class: "side" }, list, save));

  const set = (kind, box) => {
    if (box) boxes[kind] = box;
    else delete boxes[kind];
    active = kind;
    draw();
  };

  const press = (kind) => (event) => {
    if (event.key === "Delete") return set(kind, null);
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    const change = event.shiftKey ? resized : moved;
    set(kind, change(boxes[kind] ?? [0.35, 0.4, 0.3, 0.2], ...ARROWS[event.key].map((way) => way * 0.005)));
  };

  function outline([kind, [x, y, width, height]]) {
    const style = { left: `${100 * x}%`, top: `${100 * y}%`, width: `${100 * width}%`, height: `${100 * height}%` };
    return html("div", { class: kind === active ? "box active" : "box", "data-kind": kind, style }, html("span", {}, kind), html("i"));
  }

  function entry(kind) {
    const attributes = { "aria-pressed": String(kind === active), "data-focus": kind, onkeydown: press(kind) };
    const choose = html("button", { ...attributes, class: boxes[kind] ? "kind" : "kind muted", onclick: () => set(kind, boxes[kind]) }, kind);
    return html("div", {}, choose, boxes[kind] && iconButton("close", `Remove ${kind}`, () => set(kind, null)));
  }

  function draw() {
    overlay.replaceChildren(...Object.entries(boxes).map(outline));
    redraw(list, kinds.map(entry));
  }

  function at(event) {
    const { left, top, width, height } = stage.getBoundingClientRect();
    return [clamp((event.clientX - left) / width, 0, 1), clamp((event.clientY - top) / height, 0, 1)];
  }

  stage.addEventListener("pointerdown", (down) => {
    // An element that has no box yet is drawn, even inside another's.
    const held = boxes[active] && down.target.closest(".box")?.dataset.kind;
    const kind = held || active, from = at(down), start = held ? boxes[kind] : from;
    const change = !held ? spanned : down.target.tagName === "I" ? resized : moved;
    stage.setPointerCapture(down.pointerId);
    stage.onpointermove = (move) => {
      const box = change(start, ...at(move).map((value, axis) => value - from[axis]));
      if (Math.min(box[2], box[3]) >= LEAST) set(kind, box);
    };
    stage.onlostpointercapture = () => (stage.onpointermove = null);
    set(kind, boxes[kind]);
  });

  return (props) => {
    picture.src = props.image;
    kinds = props.kinds;
    boxes = structuredClone(props.boxes);
    draw();
  };
}
