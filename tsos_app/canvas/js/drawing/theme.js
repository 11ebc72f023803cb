// The page's colours, from Streamlit's variables, and the few that the drawing adds.

const sampler = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
const darkness = new Map();

export function isDark(colour) {
  if (!darkness.has(colour)) {
    sampler.fillStyle = colour;
    sampler.fillRect(0, 0, 1, 1);
    const [red, green, blue] = sampler.getImageData(0, 0, 1, 1).data;
    darkness.set(colour, 0.299 * red + 0.587 * green + 0.114 * blue < 138);
  }
  return darkness.get(colour);
}

export function readTheme(root) {
  const style = getComputedStyle(root);
  const read = (name, fallback) => style.getPropertyValue(`--st-${name}`).trim() || fallback;
  const paper = read("background-color", "#ffffff");
  const own = isDark(paper)
    ? { edge: "#9aa4b5", plain: "#2b313c", unreached: "#6b7079", rim: "#aab2c0", alarm: "#ff6b6b" }
    : { edge: "#5d6878", plain: "#f1f3f6", unreached: "#b3b7be", rim: "#4b5565", alarm: "#d11a2a" };
  return { paper, ink: read("text-color", "#1c2330"), accent: read("primary-color", "#3559c7"), font: read("font", "sans-serif"), ...own };
}
