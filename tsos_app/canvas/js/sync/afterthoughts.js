// Asks Python for what it works out after an answer, once the user has paused. See explore/afterthoughts.py.

import { isDown } from "./connection.js";

const PAUSE_MS = 350;

export class Afterthoughts {
  latest = null;
  asked = 0;

  constructor(board) {
    this.board = board;
  }

  // Null unless they are about the answer on the screen.
  get current() {
    const { state } = this.board;
    return state && !state.unsettled && this.latest?.about === state.answer ? this.latest : null;
  }

  hear({ data, setStateValue }) {
    this.latest = data;
    this.ask = () => setStateValue("asking", { about: data.about, number: ++this.asked });
    this.wait();
    this.board.showAfterthoughts();
    if (data.redraw && this.current && this.redrawn !== data.about) this.board.channel.flush();
    this.redrawn = data.redraw ? data.about : null;
  }

  wait() {
    clearTimeout(this.timer);
    if (!this.latest?.pending) return;
    this.timer = setTimeout(() => {
      const { root, state, channel } = this.board;
      if (!root.isConnected) return;
      if (!state.pending && !channel.waiting.length && !document.hidden && !isDown()) this.ask();
      this.wait();
    }, PAUSE_MS);
  }
}
