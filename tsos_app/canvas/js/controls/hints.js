// Three hints for a first visit. Once they are closed, or all followed, they do not come back.

import { button, element } from "../dom.js";

const HINTS_KEY = "tsos-hints-seen";
const HINTS = { pick: "Pick a community", seed: "Click a node to seed it", step: "Step through the stages" };

function wereSeen() {
  try {
    return localStorage.getItem(HINTS_KEY) !== null;
  } catch {
    return false; // storage may be switched off, and each visit is then a first one
  }
}

function noteSeen() {
  try {
    localStorage.setItem(HINTS_KEY, "yes");
  } catch {
    // As above.
  }
}

export class Hints {
  closed = wereSeen();

  constructor(board) {
    this.board = board;
    this.items = Object.fromEntries(Object.entries(HINTS).map(([name, text]) => [name, element("li", {}, text)]));
    const close = () => {
      noteSeen();
      this.closed = true;
      this.render();
    };
    this.root = element(
      "div", { class: "hints", role: "group", "aria-label": "Hints for a first visit" },
      element("ol", {}, Object.values(this.items)),
      button("Learn how it works", () => location.assign(`${location.pathname.replace(/\/$/, "")}/learn`), { text: "Learn how it works", class: "to-learn" }),
      button("Close the hints", close, { icon: "remove" }),
    );
  }

  // They stay for the rest of this visit, or the picture would jump under the user's hand.
  follow(type, { changes = {} }) {
    const followed = type === "seed" ? "seed" : "active" in changes ? "pick" : "step" in changes ? "step" : null;
    this.items[followed]?.classList.add("done");
    if (Object.values(this.items).every((item) => item.classList.contains("done"))) noteSeen();
  }

  render() {
    this.root.hidden = this.closed || !this.board.offers("hints") || this.board.state.view.presenting;
  }
}
