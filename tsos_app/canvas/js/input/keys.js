// Keyboard shortcuts. They stay out of the way of anything that takes typing or arrows itself.

import { isClickerKey, turnPage } from "./clicker.js";
import { TOOLS } from "../controls/toolbar.js";

const TYPING = "textarea, select, input:not([type=checkbox], [type=range], [type=radio]), [contenteditable], [role=dialog], [data-testid=stDataFrame]";
const ARROWS = "[role=slider], [type=range], [type=radio], [role=tablist], [role=radiogroup]";
const PRESSABLE = "button, a, input";

export function handleKey(board, event) {
  const target = event.composedPath()[0];
  if (event.altKey || (target.closest?.(TYPING) && !isClickerKey(board, event.key.toLowerCase(), target))) return;
  const command = shortcut(board, event, event.key.toLowerCase(), target);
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
  if (key === "f") return () => board.fit();
  if (key === "p") return () => board.look({ presenting: !view.presenting });
  if (key === "escape") return view.presenting && (() => board.look({ presenting: false }));
  if (key === "/") return !board.toolbar.root.hidden && (() => board.toolbar.search.field.focus());
  const tool = Object.keys(TOOLS).find((name) => name[0] === key);
  return tools && tool && (() => board.look({ tool }));
}
