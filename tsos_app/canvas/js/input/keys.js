// Keyboard shortcuts. They stay out of the way of anything that takes typing or arrows itself.

import { isClickerKey, turnPage } from "./clicker.js";
import { OTHER } from "../drawing/nodes.js";
import { TOOLS } from "../controls/toolbar.js";

const TYPING = "textarea, select, input:not([type=checkbox], [type=range], [type=radio]), [contenteditable], [role=dialog], [data-testid=stDataFrame]";
const ARROWS = "[role=slider], [type=range], [type=radio], [role=tablist], [role=radiogroup]";
const PRESSABLE = "button, a, input";
const DIALOG_CLOSER = "[data-testid=stDialog] button[aria-label=Close]";

// On a layout with no Latin letters, a key means the letter that it has on an English one.
function keyOf({ key = "", code }) {
  const isForeign = /^\p{L}$/u.test(key) && !/\p{Script=Latin}/u.test(key) && /^Key[A-Z]$/.test(code);
  return (isForeign ? code[3] : key).toLowerCase();
}

export function handleKey(board, event) {
  const target = event.composedPath()[0];
  const key = keyOf(event);
  // When the control with the focus leaves a dialog, the page behind it gets the keys for a moment.
  const closer = target === document.body && document.querySelector(DIALOG_CLOSER);
  if (closer) {
    if (key === "escape") closer.click();
    return;
  }
  // Once a search has been used, Ctrl+Z undoes that, and not the typing.
  const { search } = board.toolbar;
  const isUndo = (event.ctrlKey || event.metaKey) && target === search.field && !search.isTyping;
  if (event.altKey || (target.closest?.(TYPING) && !isUndo && !isClickerKey(board, key, target))) return;
  const command = shortcut(board, event, key, target);
  if (!command) return;
  event.preventDefault();
  event.stopPropagation();
  command();
}

function shortcut(board, event, key, target) {
  const { view, communities } = board.state;
  const tools = board.offers("toolbar");
  if (event.ctrlKey || event.metaKey) {
    return (tools || board.offers("sketch")) && (key === "z" || key === "y") && (() => board.send(key === "y" || event.shiftKey ? "redo" : "undo"));
  }
  // Page Up and Page Down are what a presenter's clicker sends, wherever the focus is.
  const by = { arrowleft: -1, arrowright: 1, pageup: -1, pagedown: 1 }[key];
  if (by) {
    if (key.startsWith("arrow") && target.closest?.(ARROWS)) return null;
    return board.offers("paging") ? () => turnPage(board, by) : () => board.stepper.go(board.stepNumber + by);
  }
  if (/^\d$/.test(key)) {
    const community = communities[(Number(key) + 9) % 10];
    return community && (() => board.look({ active: community.slot }));
  }
  if (key === " ") return !board.stepper.root.hidden && !target.closest?.(PRESSABLE) && (() => board.stepper.toggle());
  if (key === "o") return board.state.other !== null && (() => board.look({ active: OTHER }));
  if (key === "f") return () => board.fit();
  if (key === "p") return () => board.look({ presenting: !view.presenting });
  if (key === "escape") return view.presenting && (() => board.look({ presenting: false }));
  if (key === "/") return !board.toolbar.root.hidden && (() => board.toolbar.search.field.focus());
  const tool = Object.keys(TOOLS).find((name) => name[0] === key);
  return tools && tool && (() => board.look({ tool }));
}
