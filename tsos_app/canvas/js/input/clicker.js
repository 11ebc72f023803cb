// Turning the lesson's pages with a presenter's clicker, which has only "on" and "back".

const SHUT_MENU = "[role=combobox]:not([aria-expanded=true])";

// A menu keeps the focus after a choice, and would swallow the keys that a clicker sends.
export function isClickerKey(board, key, target) {
  return board.offers("paging") && /^(page(up|down)|arrow(left|right))$/.test(key) && Boolean(target.closest?.(SHUT_MENU));
}

// All that a step has to show comes before the next step: each stage, and a playback that is cued.
export function turnPage(board, by) {
  const { story, stepNumber, stepper } = board;
  const inView = !board.channel.waiting.some(({ type }) => type === "page");
  if (inView && board.offers("tabs") && story?.steps[stepNumber + by]) return stepper.go(stepNumber + by);
  if (inView && board.offers("cued") && by > 0 && story && stepNumber === 0 && !stepper.playing) return stepper.toggle();
  stepper.stop();
  board.send("page", { by });
}
