// The entry of the shell's component: installs the boards' code once a page load, and tells Python
// which visit this tab held before a reload.

import { Board } from "./board.js";
import { element } from "./dom.js";
import { mountSheet } from "./controls/sheet.js";
import { handleKey } from "./input/keys.js";

function install({ palette, css, page_css }, store) {
  // The page's styles go in here, so that no board is ever drawn before them and then jumps.
  document.head.append(element("style", {}, page_css));
  const boards = new Map();
  let current = null;
  const mount = ({ data, parentElement, setStateValue }) => {
    if (!boards.has(data.board)) boards.set(data.board, new Board(palette, css));
    const board = (current = boards.get(data.board));
    if (board.root.parentNode !== parentElement) parentElement.append(board.root);
    board.channel.transmit = (message) => board.root.isConnected && setStateValue("message", message);
    board.receive(data);
    window.tsos ??= { screenPosition: (id, pane) => current.screenPosition(id, pane), shown: () => current.shown() };
  };
  store.mountSheet = (component) => current && (mountSheet(current, css, component) ?? true);
  document.addEventListener("keydown", (event) => current?.root.isConnected && handleKey(current, event), { capture: true });
  document.fonts.addEventListener("loadingdone", () => current?.panes.forEach((pane) => {
    pane.forNodes = null;
    pane.paint();
  }));
  return mount;
}

// The key lives in the tab's own storage and never in the address, so a copied link cannot leak it.
function keptVisit(replacement) {
  try {
    if (replacement) sessionStorage.setItem("tsos-visit", replacement);
    return sessionStorage.getItem("tsos-visit") ?? "";
  } catch {
    return "";
  }
}

export default function ({ data, setStateValue }) {
  const store = (window.tsosStore ??= {});
  store.mount ??= install(data, store);
  if (store.waiting) store.mount(store.waiting);
  store.waiting = null;

  // The old key is kept, and told again, until Python has taken up its visit.
  clearInterval(store.telling);
  const previous = keptVisit() === data.visit ? "" : keptVisit();
  if (data.resumed || !(previous || data.ask)) return void keptVisit(data.visit);
  const tell = () => setStateValue("previous", previous);
  store.telling = setInterval(tell, 1000);
  tell();
}
