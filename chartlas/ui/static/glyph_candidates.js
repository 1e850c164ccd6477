import { html, redraw } from "./dom.js";

const CAPTIONS = ["smaller", "as it is", "larger"];

function candidate({ previews, bindings }, index, chosen, emit) {
  const pictures = previews.map((src, place) => html("img", { src, alt: CAPTIONS[place], title: CAPTIONS[place] }));
  const told = bindings.map(([field, channel]) => html("span", { class: "clipped" }, field, " ", html("span", { class: "muted" }, channel)));
  const attributes = { "aria-label": `Candidate ${index + 1}`, "aria-pressed": String(index === chosen), "data-focus": String(index) };
  return html("button", { ...attributes, onclick: () => emit("choose", index) }, pictures, html("span", { class: "told" }, told));
}

export default function glyphCandidates(root, emit) {
  return ({ candidates, chosen }) => redraw(root, candidates.map((each, index) => candidate(each, index, chosen, emit)));
}
