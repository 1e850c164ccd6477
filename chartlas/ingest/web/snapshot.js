// Runs in a rendered page. Writes computed styles into each chart-sized SVG, so that it looks
// the same on its own, and marks what can only be photographed. Returns JSON.
(shotAttribute) => {
  const INHERITED = [
    "fill", "fill-opacity", "fill-rule", "stroke", "stroke-width", "stroke-opacity",
    "stroke-dasharray", "stroke-linecap", "stroke-linejoin", "font-family", "font-size",
    "font-weight", "font-style", "text-anchor", "dominant-baseline", "visibility",
  ];
  const OWN = { opacity: "1", "stop-color": "rgb(0, 0, 0)", "stop-opacity": "1" };
  const isChartSized = (element) => {
    const { width, height } = element.getBoundingClientRect();
    return width >= 120 && height >= 80;
  };

  function stylesOf(element) {
    const own = getComputedStyle(element);
    const outer = element.ownerSVGElement && getComputedStyle(element.parentElement);
    const differs = (name) => !outer || own.getPropertyValue(name) !== outer.getPropertyValue(name);
    const names = INHERITED.filter((name) => differs(name) || element.hasAttribute(name));
    names.push(...Object.keys(OWN).filter((name) => own.getPropertyValue(name) !== OWN[name]));
    const styles = names.map((name) => `${name}:${own.getPropertyValue(name).replace(/url\("(#.*)"\)/, "url($1)")}`);
    if (own.display === "none") styles.push("display:none");
    if (outer && own.transform !== "none" && !element.hasAttribute("transform")) {
      element.setAttribute("transform", own.transform);
    }
    return styles.join(";");
  }

  function backgroundOf(element) {
    for (let node = element; node; node = node.parentElement) {
      const colour = getComputedStyle(node).backgroundColor;
      if (colour.startsWith("rgb(")) return colour;
    }
    return "white";
  }

  function freeze(svg) {
    const { width, height } = svg.getBoundingClientRect();
    const background = backgroundOf(svg);
    const elements = [svg, ...svg.querySelectorAll("*")];
    const styles = elements.map(stylesOf);
    elements.forEach((element, index) => element.setAttribute("style", styles[index]));
    svg.style.backgroundColor = background;
    svg.setAttribute("width", width);
    svg.setAttribute("height", height);
  }

  const layers = [...document.querySelectorAll("svg, canvas, iframe")].filter(
    (element) => !element.ownerSVGElement && isChartSized(element),
  );
  const boxes = new Map(layers.map((layer) => [layer, layer.getBoundingClientRect()]));
  const covers = (a, b) => {
    const [p, q] = [boxes.get(a), boxes.get(b)];
    return p.left <= q.left + 2 && p.top <= q.top + 2 && p.right >= q.right - 2 && p.bottom >= q.bottom - 2;
  };
  const shots = [];
  const hidden = new Set();
  for (const layer of layers) {
    if (hidden.has(layer)) continue;
    // Libraries such as Plotly stack several layers; only a photograph shows them together.
    const stacked = layers.filter((other) => other !== layer && covers(layer, other));
    stacked.forEach((other) => hidden.add(other));
    if (layer.localName === "svg" && !stacked.length && !layer.querySelector("foreignObject")) {
      freeze(layer);
    } else {
      const { x, y, width, height } = boxes.get(layer);
      layer.setAttribute(shotAttribute, shots.length);
      shots.push({ x: x + scrollX, y: y + scrollY, width, height });
    }
  }
  hidden.forEach((layer) => layer.setAttribute("data-chartlas-hidden", ""));
  const copy = document.documentElement.cloneNode(true);
  copy.querySelectorAll("[data-chartlas-hidden], noscript").forEach((element) => element.remove());
  return JSON.stringify({ html: copy.outerHTML, shots });
}
