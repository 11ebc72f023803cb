// Sends the keeper's reports to one visit. Streamlit may drop or merge messages, so each report is
// whole and numbered, and the latest is repeated until Python has heard it.

const REPEAT_MS = 2000;
const REPEAT_WORK_MS = 10000; // a report that hands work over may be many megabytes

export class Reporter {
  number = 0;
  unheard = null;

  constructor(visit) {
    this.visit = visit;
  }

  get isWaiting() {
    return this.unheard !== null;
  }

  report(facts, found) {
    this.number += 1;
    this.unheard = { ...facts, visit: this.visit, number: this.number, found: found ?? this.unheard?.found ?? null };
    this.send();
  }

  acknowledge(heard, transmit) {
    this.transmit = transmit;
    if (!this.unheard || heard < this.number) return;
    // Streamlit would send the work again with every later message of the page.
    if (this.unheard.found) transmit({ ...this.unheard, found: null });
    this.stop();
  }

  send() {
    clearTimeout(this.timer);
    this.transmit(this.unheard);
    this.timer = setTimeout(() => this.send(), this.unheard.found ? REPEAT_WORK_MS : REPEAT_MS);
  }

  stop() {
    clearTimeout(this.timer);
    this.unheard = null;
  }
}
