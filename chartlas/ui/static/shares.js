// Shares as bars: a row for each name, and a column for each series.
import { html, percent } from "./dom.js";

export default function shares(root) {
  return ({ rows, columns, most }) => {
    const bar = (share, color) =>
      html(
        "td",
        {},
        html("div", { class: "cell" }, html("span", { class: "track" }, html("span", { style: { width: `${(100 * share) / most}%`, background: color } })), html("span", { class: share ? "number" : "number muted" }, share ? percent(share) : "–")),
      );
    const head = columns.length > 0 && html("tr", {}, html("td"), columns.map((name) => html("th", { scope: "col", class: "clipped", title: name }, name)));
    const body = rows.map(({ name, color, values }) => html("tr", {}, html("th", { scope: "row" }, name), values.map((share) => bar(share, color))));
    root.replaceChildren(html("table", {}, head, body));
  };
}
