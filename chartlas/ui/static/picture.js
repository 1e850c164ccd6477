import { html } from "./dom.js";

export default function picture(root) {
  return ({ image, background, label }) => {
    root.style.backgroundColor = background;
    root.replaceChildren(html("a", { href: image, target: "_blank", title: "Open at full size" }, html("img", { src: image, alt: label })));
  };
}
