import { html, redraw, svg } from "./dom.js";

function face({ label, color, path, view }) {
  if (path) return svg("svg", { viewBox: view, "aria-hidden": true }, svg("path", { d: path }));
  return color ? html("span", { class: "paint", style: { background: color } }) : html("span", { class: "word" }, label);
}

export default function swatches(root, emit) {
  return ({ label, options, chosen, custom }) => {
    const button = (option) =>
      html(
        "button",
        {
          title: option.label,
          "aria-label": option.label,
          "aria-pressed": String(option.value === chosen),
          "data-focus": option.label,
          onclick: () => emit("choose", option.value),
        },
        face(option),
      );
    const own = /^#[0-9a-f]{6}$/i.test(chosen);
    const picker = html(
      "label",
      { class: own ? "word own" : "word" },
      html("input", { type: "color", value: own ? chosen : "#3b6ef5", onchange: (event) => emit("choose", event.target.value) }),
      "Your own",
    );
    const group = html("div", { role: "group", "aria-label": label }, options.map(button), custom && picker);
    redraw(root, html("span", { class: "muted" }, label), group);
  };
}
