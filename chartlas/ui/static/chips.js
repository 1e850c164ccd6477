import { dot, html, icon } from "./dom.js";

export default function chips(root, emit) {
  const chip = ({ parameter, value, label, color, image }) =>
    html(
      "button",
      { class: "chip", "aria-label": `Remove ${label}`, title: label, onclick: () => emit("remove", [parameter, value]) },
      image && html("img", { src: image, alt: "" }),
      color && dot(color),
      html("span", { class: "clipped" }, label),
      icon("close"),
    );
  return ({ chips, lead, hint }) => {
    const parts = [
      lead && html("strong", { role: "status" }, lead),
      ...chips.map(chip),
      chips.length > 1 && html("button", { class: "clear", onclick: () => emit("clear") }, "Clear all"),
      !chips.length && hint && html("span", { class: "hint muted clipped" }, hint),
    ];
    root.replaceChildren(...parts.filter(Boolean));
  };
}
