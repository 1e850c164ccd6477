// A gauge for each error, the shares that each value was given, and the plain chart.
import { html } from "./dom.js";

const NAMES = { arc: "Arc length", hull: "Hull area", truncation: "Truncated axis", banking: "Banking to 45°" };
const name = (measure) => NAMES[measure] ?? measure[0].toUpperCase() + measure.slice(1);
const tenths = (share) => `${(share * 100).toFixed(1)}%`;
// The threshold stands at this share of a gauge's length.
const LIMIT = 0.4;

function gauge(label, error, threshold) {
  const pin = html("span", { class: "pin", style: { left: `${Math.min(1, (LIMIT * error) / threshold) * 100}%` } });
  const reading = { "aria-label": label, "aria-valuenow": Math.min(100, error * 100), "aria-valuetext": tenths(error) };
  return html(
    "div",
    { class: "gauge" },
    html("span", {}, label),
    html("span", { class: "scale", role: "meter", ...reading }, pin),
    html("span", { class: "number" }, tenths(error)),
  );
}

function detail(values, threshold) {
  const measures = Object.keys(values[0].shown);
  const cell = (shown, share) =>
    html("td", { class: Math.abs(shown - share) > threshold * share ? "number off" : "number" }, tenths(shown));
  const row = ({ row, label, share, shown }) =>
    html(
      "tr",
      {},
      html("th", { scope: "row", class: "clipped", title: label }, label || `Row ${row}`),
      html("td", { class: "number" }, tenths(share)),
      measures.map((measure) => cell(shown[measure], share)),
    );
  const heads = ["Share of", "Data", ...measures.map((each) => (each === "truncation" ? "Height" : name(each)))];
  const head = html("tr", {}, heads.map((text, n) => html("th", { scope: "col", class: n ? "number" : null }, text)));
  return html("div", { class: "detail", tabindex: 0 }, html("table", {}, head, values.map(row)));
}

export default function gauges(root) {
  return ({ mean, threshold, acceptable, errors, values, plain }) => {
    const limit = `${Math.round(threshold * 100)}%`;
    const verdict = acceptable ? `Within the ${limit} that readers do not notice.` : `Over the ${limit} at which readers notice.`;
    const meters = html(
      "div",
      { class: "meters" },
      gauge("Mean error", mean, threshold),
      Object.entries(errors).map(([measure, error]) => gauge(name(measure), error, threshold)),
      html("p", { class: acceptable ? "muted" : "off" }, verdict),
    );
    root.replaceChildren(html("div", {}, meters, detail(values, threshold)), html("img", { src: plain, alt: "The plain chart" }));
  };
}
