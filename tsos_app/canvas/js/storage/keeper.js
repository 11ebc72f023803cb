// The browser's side of autosave. explore/autosave.py is the other, and explains the exchange.
//
// Each order from Python, and each hint that the database may have changed, leads to one `step`.
// A step does what is asked, tries to write the work, and reports if Python's picture is now wrong.

import { Database } from "./database.js";
import { Reporter } from "./reporter.js";
import { recall, remember } from "./tab.js";

// The states of the work in the latest order. `Database.write` ends in one of the middle four.
export const STATE = {
  none: "none", // there is nothing to keep
  withheld: "withheld", // Python cannot hand it over, or not yet
  writing: "writing",

  kept: "kept",
  taken: "taken", // another tab has changed its entry, so Python gives it a new one
  noNetwork: "no network", // Python sends that when it hears that it is not held
  deleted: "deleted", // by the user, so it is written again only when it changes

  full: "full", // these two are tried again, ever more slowly
  refused: "refused",
};
const PROBLEMS = [STATE.taken, STATE.deleted, STATE.full, STATE.refused];
const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 10000;
const NOTHING_KNOWN = { done: 0, problem: "", entry: "", networks: [], entries: [] };

export class Keeper {
  order = null;
  tried = { work: null, state: STATE.none };
  network = null; // the last that Python sent, so that a write can be tried again without Python
  carried = null; // the work when its server went away, and whether it `wasKept`
  queue = Promise.resolve();
  steps = 0; // in the queue
  retryMs = FIRST_RETRY_MS;

  // `announce` tells the other tabs that the database has changed.
  constructor(announce) {
    this.announce = announce;
    this.database = new Database(() => this.check());
  }

  get state() {
    const { work, withheld } = this.order;
    if (!work) return withheld ? STATE.withheld : STATE.none;
    return isSameWork(work, this.tried.work) ? this.tried.state : STATE.writing;
  }

  get isBusy() {
    return this.steps > 0 || this.reporter.isWaiting;
  }

  receive(order, transmit) {
    const before = this.order;
    const isNewVisit = order.visit !== before?.visit;
    if (isNewVisit) this.beginVisit(order);
    if (order.work?.entry.id === this.carried?.entry.id) this.carried = null;
    const hasNewNetwork = order.network && order.work.entry.network !== this.network?.key;
    if (hasNewNetwork) this.network = { key: order.work.entry.network, text: order.network };
    this.order = order;
    this.reporter.acknowledge(order.heard, transmit);
    const asksForMore = isNewVisit || order.requests.length > before.requests.length;
    if (asksForMore || hasNewNetwork || !isSameWork(order.work, before.work)) this.check();
  }

  beginVisit({ visit }) {
    if (this.order?.work) this.carried = { ...this.order.work, wasKept: this.state === STATE.kept };
    this.reporter?.stop();
    this.reporter = new Reporter(visit);
    this.known = NOTHING_KNOWN; // Python's picture
  }

  // Another tab's clicks are not worth a run of this page, until the user comes back to it.
  check({ isUserBack = false } = {}) {
    const { order, network } = this;
    this.steps += 1;
    this.queue = this.queue.then(async () => {
      await this.step(order, network, isUserBack);
      this.steps -= 1;
    });
  }

  async step(order, network, isUserBack) {
    const isOfThisVisit = () => order.visit === this.order.visit;
    let found = null;
    for (const { kind, id } of isOfThisVisit() ? order.requests.slice(this.known.done) : []) {
      if (kind === "open") found = await this.handOver(id);
      else await this.delete(id);
    }
    const { work } = order;
    const state = await this.write(work, network);
    this.tried = { work, state };
    const entries = await this.database.list().catch(() => null);
    this.retryIf(state === STATE.full || state === STATE.refused || !entries);
    if (!isOfThisVisit()) return;

    const hasProblem = PROBLEMS.includes(state);
    const facts = {
      done: order.requests.length,
      problem: hasProblem ? state : "",
      entry: hasProblem ? work.entry.id : "",
      networks: networkKeys(entries ?? [], network),
      entries: entries ?? [],
    };
    // Python lists the work that it hands over unless it knows of a problem, so a click needs no report.
    if (work && work.entry.id !== this.known.entry) this.known = withEntry(this.known, work.entry);
    if (outline(facts, isUserBack) === outline(this.known, isUserBack)) return;
    this.known = facts;
    this.reporter.report(facts, found);
  }

  async write(work, network) {
    if (!work) return STATE.none;
    const { id, stamp } = work.entry;
    try {
      if (await this.isStillKept(work)) return STATE.kept;
      const text = network?.key === work.entry.network ? network.text : null;
      const state = await this.database.write(work, text, recall().stamps[id]);
      if (state === STATE.kept) {
        noteStamp(id, stamp);
        this.announce();
      }
      return state;
    } catch (error) {
      return error?.name === "QuotaExceededError" ? STATE.full : STATE.refused;
    }
  }

  // Two tabs with the same work would otherwise write it in turns for ever.
  async isStillKept(work) {
    if (this.tried.state !== STATE.kept || !isSameWork(work, this.tried.work)) return false;
    return (await this.database.list()).some(({ id, stamp }) => id === work.entry.id && stamp === work.entry.stamp);
  }

  // The page's own copy serves where it is the newer, or the database fails. With neither, there is no head.
  async handOver(id) {
    const copy = this.carried?.entry.id === id ? await this.withNetwork(this.carried) : null;
    if (copy && !copy.wasKept) return { id, head: copy.head, network: copy.network };
    const { stamp, head, network } = await this.database.read(id).catch(() => copy ?? {});
    if (stamp) noteStamp(id, stamp);
    return { id, head, network };
  }

  // Null if its network is nowhere to be had.
  async withNetwork(work) {
    const key = work.entry.network;
    if (!key) return { ...work, network: null };
    const network = key === this.network?.key ? this.network.text : await this.database.network(key).catch(() => null);
    return network ? { ...work, network } : null;
  }

  async delete(id) {
    await this.database.delete([id]).catch(() => {}); // the report then lists it again
    this.announce();
  }

  retryIf(hasFailed) {
    clearTimeout(this.retry);
    if (hasFailed) this.retry = setTimeout(() => this.check(), this.retryMs);
    this.retryMs = hasFailed ? Math.min(2 * this.retryMs, LAST_RETRY_MS) : FIRST_RETRY_MS;
  }
}

function isSameWork(one, other) {
  if (!one || !other) return !one && !other;
  return one.entry.id === other.entry.id && one.entry.network === other.entry.network && one.head === other.head;
}

function noteStamp(id, stamp) {
  remember({ stamps: { ...recall().stamps, [id]: stamp } });
}

function networkKeys(entries, inHand) {
  const keys = [inHand?.key, ...entries.map((entry) => entry.network)];
  return [...new Set(keys.filter(Boolean))].sort();
}

function withEntry(facts, entry) {
  return { ...facts, entries: [...facts.entries.filter(({ id }) => id !== entry.id), entry] };
}

// All that is worth a report when it changes.
function outline({ entries, ...rest }, withStamps) {
  return JSON.stringify([rest, entries.map(({ id, stamp }) => (withStamps ? `${id} ${stamp}` : id)).sort()]);
}
