// The entry of the component that keeps the work in the browser. explore/autosave.py is its other end.
//
// Python says how things should stand: the present `work`, with its `network` until that is held,
// an entry that is `wanted`, those that are `unwanted`, and whether there is work `unsent`. This
// tells the list of entries in return, but only when Python cannot know it: each telling runs the page.

import { Database } from "./database.js";
import { recall, remember } from "./tab.js";

const TELL_AGAIN_MS = 2000;

function channelToOtherTabs() {
  try {
    return new BroadcastChannel("tsos-explorer");
  } catch {
    return { postMessage() {} }; // a browser that refuses storage may refuse this too
  }
}

class Autosave {
  database = new Database();
  otherTabs = channelToOtherTabs();
  queue = Promise.resolve();
  number = 0;
  problem = "";

  constructor() {
    this.otherTabs.onmessage = () => this.enqueue(() => this.look(false));
    addEventListener("focus", () => this.enqueue(() => this.look(true)));
    addEventListener("beforeunload", (event) => this.isAtRisk && event.preventDefault());
  }

  // Work that a link holds is safe in the address.
  get isAtRisk() {
    const { work, unsent } = this.data;
    return unsent || Boolean(work && !work.entry.linked && this.safe !== `${work.entry.id} ${work.entry.stamp}`);
  }

  get owesNews() {
    return this.number > this.data.heard || this.visit !== this.data.visit || Boolean(this.data.network);
  }

  receive(data, transmit) {
    [this.data, this.transmit] = [data, transmit];
    if (data.heard === this.number && this.told?.found) transmit({ ...this.told, found: null });
    if (data.heard === this.number) this.told = null;
    this.enqueue(() => this.follow(this.data));
  }

  enqueue(job) {
    this.queue = this.queue.then(job).catch((error) => this.fail(error));
  }

  async follow(data) {
    const isNewVisit = this.visit !== data.visit;
    if (isNewVisit) Object.assign(this, { visit: data.visit, number: data.heard, told: null, written: null, handedOver: null, problem: "" });
    let news = null;
    if (data.unwanted.length && !this.told) {
      await this.database.delete(data.unwanted);
      this.otherTabs.postMessage(null);
      if (this.problem === "full") this.written = null; // there may be room now
      news = {};
    }
    if (data.wanted && data.wanted !== this.handedOver) news = { found: await this.handOver(data.wanted) };
    if (!data.wanted) this.handedOver = null;
    const saving = await this.save(data);
    if (news || saving) await this.tell({ ...news, ...saving });
    else if (isNewVisit && (await this.database.list()).length) await this.tell({});
  }

  async handOver(id) {
    this.handedOver = id;
    const { stamp, ...parts } = await this.database.read(id);
    if (stamp) remember({ stamps: { ...recall().stamps, [id]: stamp } });
    return { id, ...parts };
  }

  // Returns the news, if there is any.
  async save({ work, network }) {
    const state = work && [work.entry.id, work.entry.network, Boolean(network), work.head].join();
    if (!work || state === this.written) return null;
    this.written = state;
    const { id, stamp } = work.entry;
    const result = await this.database.write(work, network, recall().stamps[id]);
    if (result === "taken") return { taken: id };
    if (result === "deleted") return this.problem === "deleted" && this.failed === id ? null : {};
    if (this.problem === "deleted" && result === "no network") this.problem = "";
    if (result === "no network") return {};
    remember({ stamps: { ...recall().stamps, [id]: stamp } });
    this.safe = `${id} ${stamp}`;
    this.otherTabs.postMessage(null);
    const isNews = result !== "written" || network || this.problem;
    this.problem = "";
    return isNews ? {} : null;
  }

  // What another tab has done. If it changed this tab's entry, this tab's work needs one of its own.
  async look(isFocused) {
    const entries = await this.database.list();
    const own = entries.find(({ id }) => id === this.data.work?.entry.id);
    if (own && ![recall().stamps[own.id], this.data.work.entry.stamp].includes(own.stamp)) return this.tell({ taken: own.id });
    const outline = (list) => JSON.stringify(list.filter(({ id }) => id !== own?.id).map(({ id, stamp }) => [id, isFocused && stamp]));
    const isGone = !own && this.safe?.startsWith(this.data.work?.entry.id);
    if (isGone || outline(entries) !== outline(this.entries ?? [])) await this.tell({});
  }

  async fail(error) {
    const problem = error?.name === "QuotaExceededError" ? "full" : "refused";
    const found = this.data.wanted ? { id: (this.handedOver = this.data.wanted) } : null;
    const failed = this.data.work?.entry.id ?? "";
    if (problem === this.problem && failed === this.failed && !found) return;
    Object.assign(this, { problem, failed });
    await this.tell({ found });
  }

  async tell(news) {
    this.entries = await this.database.list().catch(() => []);
    const { id, stamp, linked } = this.data.work?.entry ?? {};
    const wasWritten = id && recall().stamps[id] === stamp;
    if (wasWritten && !this.entries.some((entry) => entry.id === id)) {
      this.safe = null;
      if (!linked && !this.problem) Object.assign(this, { problem: "deleted", failed: id });
    }
    this.told = { ...this.told, ...news, visit: this.visit, number: ++this.number, entries: this.entries, problem: this.problem, failed: this.failed };
    this.repeat();
  }

  repeat() {
    clearTimeout(this.timer);
    if (!this.told) return;
    this.transmit(this.told);
    this.timer = setTimeout(() => this.repeat(), TELL_AGAIN_MS * (this.told.found ? 5 : 1));
  }
}

export default function ({ data, parentElement, setStateValue }) {
  const autosave = ((window.tsosStore ??= {}).autosave ??= new Autosave());
  autosave.receive(data, (told) => parentElement.isConnected && setStateValue("told", told));
}
