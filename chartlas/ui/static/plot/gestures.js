// Turns pointer and wheel events into the plot's hover, click, lasso, pan and zoom.

const CLICK_SLOP = 5;
const LASSO_POINTS = 40;

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Drop the corners that matter least (Visvalingam), so that a lasso fits in an address. */
function simplified(trail) {
  const points = [...trail];
  const area = (i) => {
    const [a, b, c] = [points.at(i - 1), points[i], points[(i + 1) % points.length]];
    return Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]));
  };
  while (points.length > LASSO_POINTS) {
    const areas = points.map((_, i) => area(i));
    points.splice(areas.indexOf(Math.min(...areas)), 1);
  }
  return points;
}

export function followGestures(canvas, plot) {
  const pointers = new Map();
  let drag = null;

  function pixel(event) {
    const box = canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  function pinch(id, from, to) {
    const [, other] = [...pointers].find(([each]) => each !== id);
    plot.zoom(distance(to, other) / Math.max(1, distance(from, other)), other);
  }

  function move(from, to) {
    drag.moved ||= distance(drag.trail[0], to) > CLICK_SLOP;
    if (!drag.moved || plot.props.still) return;
    if (drag.tool === "pan") return plot.pan(to[0] - from[0], to[1] - from[1]);
    if (distance(drag.trail.at(-1), to) > 3) drag.trail.push(to);
    plot.trace(drag.trail);
  }

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixel(event));
    const tool = (plot.tool === "pan") === event.shiftKey ? "lasso" : "pan";
    drag = pointers.size === 1 ? { tool, trail: [pixel(event)], moved: false } : null;
    plot.trace([]);
    plot.hover(null);
  };

  canvas.onpointermove = (event) => {
    const [from, to] = [pointers.get(event.pointerId), pixel(event)];
    if (!from) return plot.hover(to);
    if (drag) move(from, to);
    else if (pointers.size === 2 && !plot.props.still) pinch(event.pointerId, from, to);
    pointers.set(event.pointerId, to);
  };

  canvas.onpointerup = canvas.onpointercancel = (event) => {
    pointers.delete(event.pointerId);
    const ended = event.type === "pointerup" && drag;
    if (ended && !drag.moved) plot.click(pixel(event));
    if (ended && drag.trail.length > 2) plot.lasso(simplified(drag.trail));
    else plot.trace([]);
    drag = null;
  };

  canvas.onpointerleave = () => plot.hover(null);

  canvas.parentElement.addEventListener("wheel", (event) => {
    if (plot.props.still) return;
    event.preventDefault();
    // A trackpad's pinch comes as small steps with the control key held.
    const rate = event.deltaMode ? 0.08 : event.ctrlKey ? 0.01 : 0.0025;
    plot.zoom(Math.exp(-event.deltaY * rate), pixel(event));
  }, { passive: false });
}
