// A page with the units of one bar chart outlined. Pointing at a unit shows its elements.
import { html, svg } from "./dom.js";

const outline = ([x, y, width, height], name, margin) =>
  svg("rect", { class: name, x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin, rx: margin });

export default function units(root) {
  return ({ image, label, page: [, , width, height], units, sequence }) => {
    const margin = width / 320;
    const element = (each) => outline(each.box, each.sequence === sequence ? "element chosen" : "element", margin / 4);
    const unit = ({ box, elements }) => svg("g", { class: "unit" }, outline(box, "frame", margin), elements.map(element));
    root.style.maxWidth = `${(480 * width) / height}px`;
    root.replaceChildren(
      html("img", { src: image, alt: label }),
      svg("svg", { viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: "none", "aria-hidden": true }, units.map(unit)),
    );
  };
}
