// Draws a panel's lists and tables, whose rows lead back to the picture. sheet.py describes them.

import { breakable, button, element } from "../dom.js";
import { explained } from "./terms.js";
import { thumbnail } from "./thumbnail.js";

const dot = (board, colour) => colour && element("span", { class: "dot", style: `background:${board.colourOn(board.theme, colour)}` });

function link(board, event, ...children) {
  const { type, ...details } = event;
  return element("button", { type: "button", class: "link", onclick: () => board.follow(type, details) }, ...children);
}

function cell(board, { text, colour, event, share, shade, is_users_own }, attributes = {}, tag = "td") {
  const content = [dot(board, colour), element("span", {}, tag === "th" && !is_users_own ? explained(text, true) : breakable(text))];
  const bar = share === null ? undefined : `--share:${100 * share}%`;
  const style = shade ? `background:${shade[0]};color:${shade[1]}` : bar;
  const holder = element(tag, { class: share === null ? null : "bar", style, ...attributes });
  holder.append(event ? link(board, event, ...content) : element("span", { class: "plain" }, ...content));
  return holder;
}

function tick(board, { text, ticked, event: { type, ...details }, note, share }) {
  const onchange = ({ target }) => board.follow(type, { ...details, ticked: target.checked });
  const box = element("input", { type: "checkbox", checked: ticked ? "" : null, "aria-label": text, onchange });
  const bar = share === null ? {} : { class: "quiet bar", style: `--share:${100 * share}%` };
  return element("label", {}, box, element("span", {}, text), element("span", { class: "quiet", ...bar }, note));
}

// What a control is known by when its sheet is drawn again.
const nameOf = (control) => control.dataset.name ?? control.ariaLabel ?? control.textContent.replace(/ [▲▼]$/, "");

const drawn = (board, blocks) => blocks.map((block) => BLOCKS[block.kind](board, block));

// A fold that tells Python nothing stays open from one node's card to the next.
const unfolded = new Set();

const BLOCKS = {
  text: (board, { text, style, colour }) =>
    element(style === "title" || style === "heading" ? "h3" : "p", { class: style }, dot(board, colour), element("span", {}, style === "title" ? breakable(text) : explained(text))),
  strip: (board, block) => board.strips.make(block),
  folded(board, { label, blocks, note, opened, event }) {
    const onclick = () => event && board.follow(event.type, { ...event, opened: !fold.open });
    const ontoggle = () => (fold.open ? unfolded.add(label) : unfolded.delete(label));
    const summary = element("summary", { onclick, "data-name": label }, element("strong", {}, label), element("span", { class: "quiet" }, note));
    const fold = element("details", { open: opened || (!event && unfolded.has(label)) ? "" : null, ontoggle }, summary, drawn(board, blocks));
    return fold;
  },
  ticks: (board, { label, ticks }) => element("div", { class: "table ticks", role: "group", "aria-label": label }, ticks.map((one) => tick(board, one))),
  image: (board, { node }) => thumbnail(board.facts, node, 84),
  buttons: (board, { buttons }) =>
    element("div", { class: "buttons" }, buttons.map(({ text, event: { type, ...details } }) => button(text, () => board.follow(type, details), { text, title: null }))),
  // A page that is served over plain http has no navigator.clipboard, but the older command works.
  copyable(_, { label, text }) {
    const field = element("input", { readonly: "", value: text, "aria-label": label, onfocus: () => field.select() });
    const copy = async () => {
      field.select();
      const isDone = document.execCommand("copy") || (await navigator.clipboard?.writeText(text).then(() => true, () => false));
      copier.textContent = isDone ? "Copied" : "Press Ctrl+C";
    };
    const copier = element("button", { type: "button", onclick: copy, "aria-live": "polite" }, "Copy");
    return element("div", { class: "copyable buttons" }, field, copier);
  },
  menu: (board, { label, options }) =>
    element(
      "select", { "aria-label": label, onchange: ({ target }) => board.follow(options[target.value].event.type, options[target.value].event) },
      element("option", { value: "", hidden: "" }, label), options.map(({ text }, i) => element("option", { value: i }, text)),
    ),
  table(board, { label, headings, rows, marked, wordy, style }) {
    const side = (column) => ({ "data-wordy": wordy.includes(column) ? "" : null });
    const head = headings.length && element("thead", {}, element("tr", {}, headings.map((one, column) => cell(board, one, { scope: "col", ...side(column) }, one.text ? "th" : "td"))));
    const body = rows.map((cells, row) => element("tr", { "aria-current": row === marked ? "true" : null }, cells.map((one, column) => cell(board, one, side(column)))));
    const table = element("table", { "aria-label": label }, head, element("tbody", {}, body));
    return element("div", { class: `table ${style}`, ...(style ? { tabindex: 0, role: "region", "aria-label": label } : {}) }, table);
  },
};

export function mountSheet(board, css, { data, parentElement }) {
  const old = parentElement.querySelector(".sheet");
  if (old?.shows === data.id) return;
  const scrolls = old ? Array.from(old.querySelectorAll(".table"), (table) => [table.ariaLabel, table.scrollLeft, table.scrollTop]) : [];
  const focused = old?.contains(parentElement.activeElement) && nameOf(parentElement.activeElement);
  const sheet = element("div", { class: "sheet" }, element("style", {}, css), drawn(board, JSON.parse(data.value)));
  sheet.shows = data.id;
  if (old) old.replaceWith(sheet);
  else parentElement.append(sheet);
  sheet.querySelectorAll(".table").forEach((table, i) => {
    const [label, left, top] = scrolls[i] ?? [];
    const row = table.querySelector("[aria-current]");
    if (label === table.ariaLabel) table.scrollTo(left, row || table.matches(".ticks") ? top : 0);
    if (row && (row.offsetTop < table.scrollTop + 30 || row.offsetTop > table.scrollTop + table.clientHeight - 30)) table.scrollTop = row.offsetTop - table.clientHeight / 2;
  });
  if (focused) [...sheet.querySelectorAll("button, input, summary")].find((one) => nameOf(one) === focused)?.focus({ preventScroll: true });
}
