// A box is [left, top, right, bottom]. These keep one within a photo of `size`.
import { clamp } from "../dom.js";

/** Which of a box's numbers are each corner's x and y, clockwise from the top left. */
export const CORNERS = [[0, 1], [2, 1], [2, 3], [0, 3]];

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export function moved(box, shift, size) {
  const by = shift.map((step, axis) => clamp(step, -box[axis], size[axis] - box[axis + 2]));
  return box.map((edge, n) => Math.round(edge + by[n % 2]));
}

export function stretched(from, to, square) {
  const span = to.map((at, axis) => at - from[axis]);
  const side = Math.min(...span.map(Math.abs));
  const [x, y] = square ? from.map((at, axis) => at + Math.sign(span[axis]) * side) : to;
  return [Math.min(from[0], x), Math.min(from[1], y), Math.max(from[0], x), Math.max(from[1], y)].map(Math.round);
}

/** Arrows move a box by a hundredth of the photo, and with Shift they resize it. */
export function nudged(box, { key, shiftKey }, size, square) {
  const step = Math.ceil(Math.max(...size) / 100);
  const shift = ARROWS[key]?.map((way) => way * step);
  if (!shift || !shiftKey) return shift && moved(box, shift, size);
  const growth = square ? shift.map(() => shift[0] + shift[1]) : shift;
  const corner = growth.map((by, axis) => clamp(box[axis + 2] + by, box[axis] + 3 * step, size[axis]));
  return stretched(box.slice(0, 2), corner, square);
}
