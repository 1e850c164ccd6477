// Names and values, and optionally a palette whose swatches copy their colour.
import { html } from "./dom.js";

const value = (text) =>
  /^https?:\/\/\S+$/.test(text) ? html("a", { href: text, target: "_blank", rel: "noreferrer" }, text) : text;

function swatch(color) {
  const copy = ({ target }) => navigator.clipboard?.writeText(color).then(() => (target.title = `Copied ${color}`), () => {});
  return html("button", { class: "swatch", title: `Copy ${color}`, "aria-label": `Copy ${color}`, style: { "background-color": color }, onclick: copy });
}

export default function facts(root) {
  const row = (name, ...content) => [html("dt", { class: "muted" }, name), html("dd", {}, ...content)];
  return ({ facts, palette = [] }) => {
    const colors = palette.length ? row("Palette", html("div", { class: "palette" }, palette.map(swatch))) : [];
    root.replaceChildren(html("dl", {}, colors, facts.flatMap(([name, text]) => row(name, value(text)))));
  };
}
