// The two-way line to Python. Streamlit merges quick messages, so every message repeats all the
// events that Python has not acknowledged, each with its sequence number.

const TYPES = { i1: Int8Array, u1: Uint8Array, i2: Int16Array, i4: Int32Array, f4: Float32Array };
const POLL_MS = 40;
const RESEND_MS = 2000;
// The events that change only how the work is looked at.
const LOOKING = new Set(["view", "inspect", "light", "card", "table", "sort", "attribute", "tie", "edge"]);

export function decode({ arrays, value }) {
  const decoded = arrays.map(([type, text]) => {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return new TYPES[type](bytes.buffer);
  });
  return JSON.parse(value, (_, item) => (item?.$array === undefined ? item : decoded[item.$array]));
}

export class Channel {
  waiting = [];
  sequence = 0;
  acknowledged = 0;
  messages = 0;
  missing = [];
  transmit = null;

  send(event) {
    this.waiting.push({ ...event, sequence: ++this.sequence });
    this.flush();
  }

  acknowledge({ acknowledged, visit, pending }, missing) {
    this.visit = visit;
    this.acknowledged = acknowledged;
    this.missing = missing;
    this.waiting = this.waiting.filter((event) => event.sequence > acknowledged);
    clearTimeout(this.timer);
    if (this.waiting.length) this.timer = setTimeout(() => this.flush(), RESEND_MS);
    else if (pending || missing.length) this.timer = setTimeout(() => this.flush(), POLL_MS);
  }

  // Whether the work may have changed since Python applied this event.
  hasChangesAfter(applied) {
    return this.acknowledged > applied || this.waiting.some(({ type }) => !LOOKING.has(type));
  }

  flush() {
    clearTimeout(this.timer);
    if (!this.transmit) return;
    const { visit, waiting, missing } = this;
    this.transmit({ visit, events: [...waiting], missing, number: ++this.messages });
    this.missing = [];
    this.timer = setTimeout(() => this.flush(), RESEND_MS);
  }
}
