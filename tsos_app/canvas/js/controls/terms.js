// A symbol or a term gives its meaning on a hover, a tap or the keyboard's focus. ui/glossary.py has them.

import { clamp, element } from "../dom.js";

let glossary = null;

// The text, with the first use of each symbol marked. Text that is all ours has its words marked too.
export function explained(text, withWords = false) {
  if (!glossary) return [text];
  const used = new Set();
  return text.split(withWords ? glossary.all : glossary.symbols).map((part, i) => {
    const isNew = i % 2 === 1 && !used.has(part);
    used.add(part);
    return isNew ? element("span", { class: "term" }, part) : part;
  });
}

export function explainTerms({ meanings, symbols, words }) {
  glossary = { symbols: new RegExp(`(${symbols})`), all: new RegExp(`(${symbols}|${words})`) };
  const style = "position:fixed;z-index:1000150;max-width:min(21em,92vw);padding:7px 11px;border-radius:8px;font:14px/1.35 sans-serif;background:#1c2330;color:#fff;box-shadow:0 0 0 1px #fff5,0 4px 14px #0005;pointer-events:none";
  const bubble = element("div", { role: "note", "aria-label": "Meaning", style });
  const show = (event) => {
    const term = event.composedPath().find((part) => part.classList?.contains("term"));
    const meaning = term && (meanings[term.textContent] ?? meanings[term.textContent.toLowerCase()]);
    if (!meaning) return event.type === "focusin" || bubble.remove();
    Object.assign(bubble.style, { left: 0, top: 0, fontFamily: getComputedStyle(term).fontFamily });
    bubble.textContent = meaning;
    document.body.append(bubble);
    const [at, size] = [term, bubble].map((part) => part.getBoundingClientRect());
    const top = at.top - size.height - 8 > 50 ? at.top - size.height - 8 : at.bottom + 8;
    Object.assign(bubble.style, { left: `${clamp(at.left - 20, 4, innerWidth - size.width - 4)}px`, top: `${top}px` });
  };
  // Within a shadow root, the document hears of no `pointerover`.
  for (const name of ["pointermove", "pointerdown", "focusin"]) document.addEventListener(name, show, { capture: true, passive: true });
  for (const name of ["scroll", "keydown"]) document.addEventListener(name, () => bubble.remove(), { capture: true, passive: true });
}
