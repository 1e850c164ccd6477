// Collections or boards, each as a mosaic of its charts.
import { html, thumbnail } from "./dom.js";

export default function shelf(root, emit) {
  const cover = ({ name, note, ids }) =>
    html(
      "button",
      { class: "cover", onclick: () => emit("open", name) },
      html("span", { class: "mosaic" }, ids.map((id) => html("img", { src: thumbnail(id), alt: "", loading: "lazy" }))),
      html("strong", { class: "clipped", title: name }, name),
      html("span", { class: "muted" }, note),
    );
  return ({ covers }) => root.replaceChildren(...covers.map(cover));
}
