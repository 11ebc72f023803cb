// Whether the user may have changed one of Streamlit's widgets without the server's having seen it.
//
// Streamlit acknowledges nothing, and a touch may change nothing. So a touch counts as answered
// once the work has changed, or the server is seen to be both idle and alive after it.

const WIDGETS = '.st-key-panels, [role="dialog"], [role="listbox"]';
const IDLE = '[data-test-script-state="notRunning"][data-test-connection-state="CONNECTED"]';
const ASK_AFTER_MS = 400; // a slider sends its value after 200

export class WidgetWatch {
  touch = null;

  constructor() {
    // Not "keydown", which also comes before a reload or a close by the keyboard.
    for (const type of ["pointerup", "keyup", "change"]) {
      document.addEventListener(type, (event) => event.target.closest?.(WIDGETS) && this.touched(), { capture: true });
    }
  }

  get isUnanswered() {
    return this.touch !== null;
  }

  answered() {
    this.touch = null;
  }

  async touched() {
    const touch = (this.touch = Symbol());
    while (this.touch === touch) {
      await new Promise((resolve) => setTimeout(resolve, ASK_AFTER_MS));
      if (this.touch !== touch || !document.querySelector(IDLE)) continue;
      const reply = await fetch("_stcore/health", { cache: "no-store" }).catch(() => null);
      if (reply?.ok && this.touch === touch && document.querySelector(IDLE)) this.answered();
    }
  }
}
