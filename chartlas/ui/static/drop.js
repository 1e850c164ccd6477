// Takes pictures that are chosen, or dropped or pasted anywhere on the page.
import { html, icon, iconButton, listenWhileShown } from "./dom.js";

const base64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });

export default function drop(root, emit) {
  let limits = {};

  async function send(files) {
    let room = limits.megabytes * 2 ** 20;
    const read = async (file) => {
      if (file.size > room) return { name: file.name, problem: `pictures may total ${limits.megabytes} MB here; use a smaller copy` };
      room -= file.size;
      return base64(file).then(
        (data) => ({ name: file.name, data }),
        () => ({ name: file.name, problem: "it cannot be read; choose a picture file, not a folder" }),
      );
    };
    if (files.length) emit("pictures", await Promise.all([...files].slice(0, limits.most).map(read)));
  }

  const input = html("input", { type: "file", multiple: true, hidden: true });
  input.onchange = () => send(input.files).then(() => (input.value = ""));
  const zone = html("button", { class: "zone", onclick: () => input.click() });
  const shown = html("div", { class: "shown" });
  root.append(shown, zone, input);

  listenWhileShown(root, "paste", (event) => send(event.clipboardData.files));
  listenWhileShown(root, "dragover", (event) => {
    event.preventDefault();
    zone.classList.add("ready");
  });
  listenWhileShown(root, "dragleave", () => zone.classList.remove("ready"));
  listenWhileShown(root, "drop", (event) => {
    event.preventDefault();
    zone.classList.remove("ready");
    send(event.dataTransfer.files);
  });

  const picture = ({ name, image }, index) =>
    html("div", { class: "query" }, html("img", { src: image, alt: name }), html("div", { class: "tools" }, iconButton("close", `Remove ${name}`, () => emit("remove", index))));

  return ({ pictures, ...rest }) => {
    limits = rest;
    shown.replaceChildren(...pictures.map(picture));
    root.classList.toggle("compact", pictures.length > 0);
    zone.replaceChildren(icon("picture"), html("span", {}, pictures.length ? "Add another picture" : "Drop, paste or choose a picture"));
  };
}
