// Polar geometry and ink. Angles are degrees, clockwise from twelve o'clock.

const GREY = "#8a8f98";

const radians = (degrees) => (degrees * Math.PI) / 180;
const sum = (values) => values.reduce((total, value) => total + (value ?? 0), 0);
const ones = (count) => Array(count).fill(1);
const noneKnown = (values) => values.every((value) => value === null);
const point = (pair) => pair.map((value) => +value.toFixed(3)).join(" ");
const polyline = (points) => `M${points.map(point).join("L")}`;
const polygon = (points) => `${polyline(points)}Z`;

function polar(radius, angle, aside = 0) {
  const [sine, cosine] = [Math.sin(radians(angle)), Math.cos(radians(angle))];
  return [radius * sine + aside * cosine, aside * sine - radius * cosine];
}

/** Continues a path along a circle, in quarters at most: SVG cannot draw a whole turn in one. */
function turn(radius, start, sweep, [x, y] = [0, 0]) {
  const steps = Math.max(1, Math.ceil(Math.abs(sweep) / 90));
  return Array.from({ length: steps }, (_, step) => {
    const [dx, dy] = polar(radius, start + (sweep * (step + 1)) / steps);
    return `A${point([radius, radius])} 0 0 ${sweep > 0 ? 1 : 0} ${point([x + dx, y + dy])}`;
  }).join("");
}

const circle = ([x, y], radius) => `M${point([x + radius, y])}${turn(radius, 90, 360, [x, y])}Z`;

/** Part of a ring. `unit` is the radius of the whole glyph. */
class Band {
  constructor(inner, outer, start, sweep, unit) {
    Object.assign(this, { inner, outer, start, sweep, unit });
  }
  radius(share) {
    return this.inner + share * (this.outer - this.inner);
  }
  angle(share) {
    return this.start + share * this.sweep;
  }
  across(low, high) {
    return new Band(this.radius(low), this.radius(high), this.start, this.sweep, this.unit);
  }
  along(first, last) {
    return new Band(this.inner, this.outer, this.angle(first), (last - first) * this.sweep, this.unit);
  }
  slot(index, count, gap = 0) {
    return this.along((index + gap / 2) / count, (index + 1 - gap / 2) / count);
  }
  filled(share) {
    const outer = Math.sqrt(this.inner ** 2 + share * (this.outer ** 2 - this.inner ** 2));
    return new Band(this.inner, outer, this.start, this.sweep, this.unit);
  }
  sector() {
    const end = this.angle(1);
    const hole = point(polar(this.inner, end)) + (this.inner ? turn(this.inner, end, -this.sweep) : "");
    if (this.sweep > 359.999) return `${this.curve(1)}Z${this.inner ? `M${hole}Z` : ""}`;
    return `${this.curve(1)}L${hole}Z`;
  }
  curve(share) {
    const radius = this.radius(share);
    return `M${point(polar(radius, this.start))}${turn(radius, this.start, this.sweep)}`;
  }
  spoke(share) {
    return polyline([polar(this.inner, this.angle(share)), polar(this.outer, this.angle(share))]);
  }
}

const nthColor = (layer, index) => layer.colors[index % layer.colors.length];
const tint = (layer, marks, index = 0) => (marks.colors.length ? marks.colors[0] : nthColor(layer, index));
const one = (marks, channel) => (marks.values[channel] ?? [1])[0];

const edge = (color, width) => ({ stroke: color, "stroke-width": width, "stroke-linejoin": "round" });
const line = (d, color, width) => ({ d, fill: "none", ...edge(color, width) });
const track = (d) => ({ d, fill: GREY, "fill-opacity": 0.16 });
const guide = (d, band) => ({
  ...line(d, GREY, 0.008 * band.unit),
  "stroke-linejoin": "miter",
  "stroke-opacity": 0.55,
});
const missing = (d, band) => ({
  ...line(d, GREY, 0.014 * band.unit),
  "stroke-dasharray": point([0.035 * band.unit, 0.028 * band.unit]),
  "data-name": "missing",
});

function mark(d, color, layer, band, opacity = 1) {
  if (color === null) return missing(d, band);
  const outline = layer.outline ? edge(layer.outline, layer.outline_width * band.unit) : {};
  return { d, fill: color, "fill-opacity": opacity, ...outline };
}

/** Where each part of a whole begins and ends. A missing part keeps an even part's room. */
function shares(values) {
  const total = sum(values);
  const room = values.filter((value) => value !== null).length / values.length;
  let reached = 0;
  return values.map((value) => {
    const width = value === null ? 1 / values.length : total ? (room * value) / total : 0;
    return [reached, (reached += width)];
  });
}
