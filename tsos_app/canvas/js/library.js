// The entry of the shell's component: installs the boards' code once a page load, and tells Python
// what this tab held before a reload, or before the server went away.

import { Board } from "./board.js";
import { element } from "./dom.js";
import { listenForCopyLinks } from "./controls/copy-link.js";
import { mountSheet } from "./controls/sheet.js";
import { explainTerms } from "./controls/terms.js";
import { handleKey } from "./input/keys.js";
import { isDown, watchConnection } from "./sync/connection.js";
import { isOutdated, reloadOnce } from "./sync/version.js";
import { recall, remember } from "./storage/tab.js";

function install({ palette, on_dark, glossary, css, page_css }, store) {
  // The page's styles go in here, so that no board is ever drawn before them and then jumps.
  document.head.append(element("style", {}, page_css));
  explainTerms(glossary);
  listenForCopyLinks();
  const boards = new Map();
  let current = null;
  const mount = ({ data, parentElement, setStateValue }) => {
    if (!boards.has(data.board)) boards.set(data.board, new Board(palette, css, on_dark));
    const board = (current = boards.get(data.board));
    if (board.root.parentNode !== parentElement) parentElement.append(board.root);
    board.channel.transmit = (message) => board.root.isConnected && setStateValue("message", message);
    if (data.board === "explore") store.exploreChannel = board.channel;
    board.receive(data);
    const { query, visit } = board.scene;
    if (data.board === "explore" && query !== null && visit === recall().visit) remember({ address: query });
    window.tsos ??= { screenPosition: (id, pane) => current.screenPosition(id, pane), shown: () => current.shown() };
  };
  store.mountSheet = (component) => current && (mountSheet(current, css, component) ?? true);
  store.hearAfterthoughts = (component) => boards.has("explore") && (boards.get("explore").afterthoughts.hear(component) ?? true);
  document.addEventListener("keydown", (event) => current?.root.isConnected && !isDown() && handleKey(current, event), { capture: true });
  document.fonts.addEventListener("loadingdone", () => current?.panes.forEach((pane) => {
    pane.forNodes = null;
    pane.paint();
  }));
  // Streamlit does not always run the page again by itself, and a new server has no fragments yet.
  // `when` makes each telling differ from the last, so that it is sure to run the page.
  watchConnection(() => {
    store.reconnection = { here: location.search.slice(1), when: Date.now() };
    store.tell();
  });
  return mount;
}

export default function ({ data, setStateValue }) {
  if (isOutdated(data.version)) return reloadOnce();
  const store = window.tsosStore;
  store.mount ??= install(data, store);
  if (store.waiting) store.mount(store.waiting);
  store.waiting = null;

  // The old key is kept, and told again, until Python has taken up its visit.
  clearInterval(store.telling);
  const { visit, address } = recall();
  const previous = visit === data.visit ? "" : visit;
  store.tell = () => setStateValue("past", { now: data.visit, visit: previous, address, ...store.reconnection });
  if (data.resumed || !(previous || data.ask)) return void remember({ visit: data.visit });
  store.telling = setInterval(store.tell, 1000);
  store.tell();
}
