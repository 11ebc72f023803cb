// Asks Python for what it works out after an answer, once the user has paused. See explore/afterthoughts.py.

import { decode } from "./channel.js";
import { isDown } from "./connection.js";

export class Afterthoughts {
  latest = null;
  sureness = null;
  asked = 0;

  constructor(board) {
    this.board = board;
  }

  // Null unless they are about the answer on the screen.
  get current() {
    const { state } = this.board;
    return state && !state.unsettled && this.latest?.about === state.answer ? this.latest : null;
  }

  // The tooltip's line for a picture of this stage, if it has come.
  surenessIn({ stage }) {
    return (this.current && Number.isInteger(stage) && this.sureness?.at(stage)) || null;
  }

  hear({ data, setStateValue }) {
    const isNew = data.about !== this.latest?.about;
    const mustRedraw = data.redraw && (isNew || data.redraw !== this.latest.redraw);
    if (data.sureness || isNew) this.sureness = data.sureness ? decode(data.sureness) : null;
    this.latest = data;
    this.ask = () => setStateValue("asking", { about: data.about, has_sureness: Boolean(this.sureness), number: ++this.asked });
    this.wait();
    this.board.showAfterthoughts();
    if (mustRedraw && this.current) this.board.channel.flush();
  }

  wait() {
    clearTimeout(this.timer);
    if (!this.latest?.pending) return;
    // The second timer lets Streamlit first send what the user did meanwhile.
    this.timer = setTimeout(() => (this.timer = setTimeout(() => this.askIfIdle())), this.latest.pause);
  }

  askIfIdle() {
    const { root, state, channel } = this.board;
    if (!root.isConnected) return;
    if (!state.pending && !channel.waiting.length && !document.hidden && !isDown()) this.ask();
    this.wait();
  }
}
