// The page's colours, from Streamlit's variables, and the few that the drawing adds.

const sampler = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
const sampled = new Map();

function channels(colour) {
  if (!sampled.has(colour)) {
    sampler.fillStyle = colour;
    sampler.fillRect(0, 0, 1, 1);
    sampled.set(colour, sampler.getImageData(0, 0, 1, 1).data);
  }
  return sampled.get(colour);
}

export function isDark(colour) {
  const [red, green, blue] = channels(colour);
  return 0.299 * red + 0.587 * green + 0.114 * blue < 138;
}

export function mixed(first, second, share) {
  const [a, b] = [first, second].map(channels);
  return `rgb(${[0, 1, 2].map((i) => Math.round(a[i] + share * (b[i] - a[i])))})`;
}

const LIGHT = { edge: "#5d6878", plain: "#f1f3f6", other: "#b3b7be", faint: "#dfe2e7", rim: "#4b5565", alarm: "#d11a2a" };
const DARK = { edge: "#9aa4b5", plain: "#2b313c", other: "#4b515b", faint: "#343a45", rim: "#aab2c0", alarm: "#ff6b6b" };
// Its fonts are those that a reader of the figure will have.
export const PRINT_THEME = { ...LIGHT, paper: "#ffffff", ink: "#1c2330", accent: "#3552c4", font: "Helvetica, Arial, sans-serif" };

export function readTheme(root) {
  const style = getComputedStyle(root);
  const read = (name, fallback) => style.getPropertyValue(`--st-${name}`).trim() || fallback;
  const paper = read("background-color", "#ffffff");
  const own = { paper, ink: read("text-color", "#1c2330"), accent: read("primary-color", "#3559c7"), font: read("font", "sans-serif") };
  return { ...own, dark: isDark(paper), ...(isDark(paper) ? DARK : LIGHT) };
}
