// Builds elements. Text goes in as text nodes only, so a name can never become markup.

const SVG = "http://www.w3.org/2000/svg";

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== null) node.setAttribute(name, value);
  }
  node.append(...children.flat().filter(Boolean));
  return node;
}

export function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svgElement(tag, attributes = {}, ...children) {
  return filled(document.createElementNS(SVG, tag), attributes, children);
}

const ICONS = {
  seed: "M10 2.5l2.3 4.9 5.2.7-3.8 3.7.9 5.3-4.6-2.6-4.6 2.6.9-5.3L2.5 8.1l5.2-.7z",
  erase: "M7 16l-4-4 8.5-8.5 6 6L11 16zm4 0h6M6.5 8.5l6 6",
  lasso: "M6 12.5C3.5 11.5 2.5 10 2.5 8.5 2.5 5.5 6 3.5 10 3.5s7.5 2 7.5 5S14 13.5 10 13.5c-5 0-5-2.5-3-2.5s2 5-1.5 6.5",
  inspect: "M10 2.5a7.5 7.5 0 100 15 7.5 7.5 0 000-15zM10 9v5M10 6v.3",
  undo: "M7 4L3 8l4 4M3 8h9a4.2 4.2 0 010 8.4H8",
  redo: "M13 4l4 4-4 4M17 8H8a4.2 4.2 0 000 8.4h4",
  clear: "M3.5 5.5h13M8 5.5v-2h4v2M5 5.5l1 11h8l1-11M8.5 8.5v5M11.5 8.5v5",
  fit: "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
  suggest: "M7.5 14c0-2.5-2.5-3-2.5-6.3a5 5 0 0110 0c0 3.3-2.5 3.8-2.5 6.3zM8 17h4",
  present: "M2.5 3.5h15v10h-15zM10 13.5V17M6.5 17h7",
  play: "M6 3.5v13L16.5 10z",
  pause: "M7 4v12M13 4v12",
  back: "M12.5 4l-6 6 6 6",
  forward: "M7.5 4l6 6-6 6",
  panes: "M3 3.5h14v13H3zM10 3.5v13M3 10h14",
  rename: "M3.5 16.5l1-4 9-9 3 3-9 9z",
  remove: "M5 5l10 10M15 5L5 15",
  add: "M10 4v12M4 10h12",
  figure: "M3 3.5h14v13H3zM3 14l4.5-4.5 4 4 2-2L17 15M13 7.5v.1",
};

export function button(label, onclick, { icon, text, title = label, ...rest } = {}) {
  const picture =
    icon && svgElement("svg", { viewBox: "0 0 20 20", class: "icon" }, svgElement("path", { d: ICONS[icon] }));
  const words = text && element("span", { class: "words" }, text);
  return element("button", { type: "button", "aria-label": label, title, onclick, ...rest }, picture, words);
}

// Rebuilds only when `key` changes, so that a press or the focus survives an answer's arrival.
export function refill(parent, key, build) {
  const text = JSON.stringify(key);
  if (parent.filledFor === text) return;
  parent.filledFor = text;
  const focused = parent.getRootNode().activeElement;
  const label = parent.contains(focused) && focused.getAttribute("aria-label");
  parent.replaceChildren(...build().flat().filter(Boolean));
  if (!label) return;
  [...parent.querySelectorAll("button")].find((b) => b.getAttribute("aria-label") === label)?.focus();
}

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

// Lets a name such as Probabilistic_Methods break between its words.
export function breakable(name) {
  return name.split(/(?<=[_/.])(?=\p{L})/u).flatMap((part, i) => (i ? [element("wbr"), part] : [part]));
}
