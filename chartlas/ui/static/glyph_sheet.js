import { html } from "./dom.js";

export default function glyphSheet(root) {
  // The picture keeps its element, so that an edit does not blink.
  const picture = root.appendChild(html("img", { alt: "The glyphs and their legend" }));
  return ({ image, background }) => {
    picture.src = image;
    root.style.backgroundColor = background;
  };
}
