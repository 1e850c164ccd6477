import { html } from "./dom.js";

const figure = (name, caption) =>
  html("figure", { class: name }, html("span", {}, html("img", { alt: "" })), caption && html("figcaption", { class: "muted clipped" }, caption));

export default function proof(root) {
  // The pictures keep their elements, so that a change of colour does not blink.
  const parts = { result: figure("result"), example: figure("example", "Example"), draft: figure("draft", "First draft") };
  root.append(...Object.values(parts));
  return (props) => {
    for (const [name, part] of Object.entries(parts)) part.querySelector("img").src = props[name];
    parts.result.querySelector("img").alt = props.alt;
    const caption = parts.example.querySelector("figcaption");
    caption.textContent = caption.title = `Example: ${props.name}`;
  };
}
