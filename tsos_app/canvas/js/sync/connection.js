// Says so while the server is away.

import { element } from "../dom.js";

const GRACE_MS = 700; // a shorter break is not worth a word

export const isDown = () => document.body.classList.contains("tsos-is-down");

export function watchConnection(onReturn) {
  const app = document.querySelector("[data-test-connection-state]");
  const card = element("div", { role: "alert" });
  document.body.append(element("div", { class: "tsos-down" }, card));
  let away = null;

  const say = () => {
    const { color, backgroundColor } = getComputedStyle(app);
    Object.assign(card.style, { color, backgroundColor });
    const { isAtRisk, data } = window.tsosStore.autosave ?? {};
    const fate = isAtRisk ? "This browser has no copy of your latest work, so that is lost if the server was stopped." : data?.work && (data.work.entry.linked ? "Your work is safe in this page's address." : "Your work is safe in this browser.");
    card.replaceChildren(
      element("h2", {}, "The TSOS Explorer server is not answering"),
      element("p", {}, `It may have been stopped. Start it again at ${location.host}, or ask whoever runs it. This page then carries on by itself.`),
      fate ? element("p", {}, fate) : "",
    );
    document.body.classList.add("tsos-is-down");
  };

  new MutationObserver(() => {
    if (app.dataset.testConnectionState !== "CONNECTED") away ??= setTimeout(say, GRACE_MS);
    else if (away) {
      clearTimeout(away);
      away = null;
      card.replaceChildren();
      document.body.classList.remove("tsos-is-down");
      onReturn();
    }
  }).observe(app, { attributeFilter: ["data-test-connection-state"] });
}
