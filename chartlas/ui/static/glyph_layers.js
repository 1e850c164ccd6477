import { html, iconButton, redraw } from "./dom.js";

const THINNEST = 0.02;
const COUNTED = { gauge: "Zones", circle: "Circles", icon: "Icons", polygon: "Corners" };

function select(label, options, chosen, onchange) {
  const choices = options.map((option) => html("option", { value: option, selected: option === chosen }, option || label));
  return html("select", { "aria-label": label, "data-focus": label, onchange: ({ target }) => onchange(target.value) }, choices);
}

function slider(text, label, value, [min, max, step], unit, onchange) {
  const show = (number) => (unit === "%" ? Math.round(100 * number) : Math.round(number)) + unit;
  const shown = html("span", { class: "number" }, show(value));
  const input = html("input", {
    type: "range", min, max, step, value, "aria-label": label, "data-focus": label,
    oninput: () => (shown.textContent = show(input.valueAsNumber)),
    onchange: () => onchange(input.valueAsNumber),
  });
  return html("label", {}, html("span", { class: "muted" }, text), input, shown);
}

function card(layer, index, { kinds, layers }, emit) {
  const edit = (what, value) => emit("edit", { index, what, value });
  const named = (text) => `${text} of layer ${index + 1}`;
  const dial = (text, what, range, unit, limit = (value) => value) =>
    slider(text, named(text), what === "start" ? ((layer.start % 360) + 360) % 360 : layer[what], range, unit, (value) => edit(what, limit(value)));
  const swatch = (color, place) =>
    html("input", {
      type: "color", value: color, "aria-label": named(`Colour ${place + 1}`),
      onchange: ({ target }) => edit("colors", layer.colors.with(place, target.value)),
    });
  const counted = layer.kind in COUNTED && (layer.inner > 0 || layer.kind === "polygon");
  const head = html(
    "div", { class: "head" },
    select(named("Kind"), kinds, layer.kind, (kind) => edit("kind", kind)),
    layer.styles.length > 1 && select(named("Style"), layer.styles, layer.style, (style) => edit("style", style)),
    layer.kind === "icon" && html("input", { type: "text", value: layer.icon, "aria-label": named("Icon"), onchange: ({ target }) => edit("icon", target.value) }),
    html("span", { class: "muted region" }, layer.region),
    index > 0 && html("button", { class: "tool", title: "Move inwards", "aria-label": `Move layer ${index + 1} inwards`, onclick: () => edit("inwards") }, "↑"),
    layers.length > 1 && iconButton("close", `Remove layer ${index + 1}`, () => edit("remove")),
  );
  const dials = html(
    "div", { class: "dials" },
    dial("Inner", "inner", [0, 1, 0.01], "%", (value) => Math.max(0, Math.min(value, layer.outer - THINNEST))),
    dial("Outer", "outer", [0, 1, 0.01], "%", (value) => Math.min(1, Math.max(value, layer.inner + THINNEST))),
    dial("Start", "start", [0, 360, 1], "°"),
    dial("Sweep", "sweep", [20, 360, 1], "°"),
    counted && dial(COUNTED[layer.kind], "count", [1, 12, 1], ""),
  );
  return html("div", { class: "layer", role: "group", "aria-label": `Layer ${index + 1}` }, head, dials, html("div", { class: "colors" }, layer.colors.slice(0, 12).map(swatch)));
}

export default function glyphLayers(root, emit) {
  return (props) => {
    const add = select("Add a layer", ["", ...props.kinds], "", (value) => emit("edit", { index: 0, what: "add", value }));
    redraw(root, props.layers.map((layer, index) => card(layer, index, props, emit)), props.layers.length < props.most && add);
  };
}
