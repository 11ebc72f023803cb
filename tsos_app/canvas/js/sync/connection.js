// Says so while the server is away.

import { element } from "../dom.js";

const GRACE_MS = 700; // a shorter break is not worth a word
const REFRESH_MS = 500;
// By the work's whereabouts, as storage/autosave.js tells them.
const FATES = {
  "on its way": "Your latest changes are not kept yet. Leave this tab open: your clicks on the network are sent again when the server is back.",
  server: "This browser has not stored your latest work. It may be lost if the server was stopped, so leave this tab open.",
  address: "Your work is safe in this page's address.",
  browser: "Your work is safe in this browser.",
};

export const isDown = () => document.body.classList.contains("tsos-is-down");

export function watchConnection(onReturn) {
  const app = document.querySelector("[data-test-connection-state]");
  const card = element("div", { role: "alert" });
  document.body.append(element("div", { class: "tsos-down" }, card));
  const fate = element("p");
  let away = null;
  let refreshing = null;

  // A write may still end, or fail, while the server is away.
  const tellFate = () => {
    const text = FATES[window.tsosStore.autosave?.whereabouts] ?? "";
    if (fate.textContent !== text) fate.textContent = text;
    fate.hidden = !text;
  };

  const say = () => {
    const { color, backgroundColor } = getComputedStyle(app);
    Object.assign(card.style, { color, backgroundColor });
    tellFate();
    refreshing = setInterval(tellFate, REFRESH_MS);
    card.replaceChildren(
      element("h2", {}, "The TSOS Explorer server is not answering"),
      element("p", {}, `It may have been stopped. Start it again at ${location.host}, or ask whoever runs it. This page then carries on by itself.`),
      fate,
    );
    document.body.classList.add("tsos-is-down");
  };

  new MutationObserver(() => {
    if (app.dataset.testConnectionState !== "CONNECTED") away ??= setTimeout(say, GRACE_MS);
    else if (away) {
      clearTimeout(away);
      clearInterval(refreshing);
      away = null;
      card.replaceChildren();
      document.body.classList.remove("tsos-is-down");
      onReturn();
    }
  }).observe(app, { attributeFilter: ["data-test-connection-state"] });
}
