// What this tab alone remembers over a reload. Its visit's key lives here and never in the address,
// so a copied link cannot leak it.

const NOTHING_YET = { visit: "", address: "", stamps: {} };

export function recall() {
  try {
    return { ...NOTHING_YET, ...(window.tsosStore.tab ?? JSON.parse(sessionStorage.getItem("tsos-tab"))) };
  } catch {
    return NOTHING_YET;
  }
}

export function remember(changes) {
  window.tsosStore.tab = { ...recall(), ...changes };
  try {
    sessionStorage.setItem("tsos-tab", JSON.stringify(window.tsosStore.tab));
  } catch {
    // Where storage is refused, it lasts as long as the page does.
  }
}
