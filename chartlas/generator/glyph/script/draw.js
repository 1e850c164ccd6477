// A circular glyph, made with Chartlas. This module needs nothing else.
//
//   import { drawGlyph, rows } from "./glyph.js";
//   drawGlyph(document.querySelector("svg"), rows[0].values, { x: 100, y: 100, radius: 80 });

const SVG = "http://www.w3.org/2000/svg";

/**
 * Draws one glyph and returns its `g` element.
 *
 * `parent` is an SVG element, an HTML element (which gets an `svg` of its own) or a selector.
 * `row` has the fields by name, as columns or nested, like the table that the design was made
 * for. Null, NaN or an absent value is drawn as missing, and one past its scale stops at the end.
 */
export function drawGlyph(parent, row, { radius = 60, x = radius + 2, y = radius + 2 } = {}) {
  let target = typeof parent === "string" ? document.querySelector(parent) : parent;
  if (!target) throw new TypeError("drawGlyph needs an element to draw in");
  if (target.namespaceURI !== SVG) {
    target = append(target, "svg", { width: x + radius + 2, height: y + radius + 2 });
  }
  const glyph = append(target, "g", { transform: `translate(${x} ${y})` });
  for (const layer of design.layers) {
    const group = append(glyph, "g", { "data-name": layer.name });
    for (const shape of drawLayer(layer, marksOf(layer, row), radius)) append(group, "path", shape);
  }
  return glyph;
}

function append(parent, tag, attributes) {
  const element = parent.appendChild(parent.ownerDocument.createElementNS(SVG, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}
