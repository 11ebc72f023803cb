// The browser's IndexedDB, as docs/formats.md lays it out. Each job is one transaction, which
// happens whole or not at all: a write that is cut short leaves the copy before it.

const STORES = ["entries", "heads", "networks"];
const MOST_WITH_LINKS = 10; // entries that a link can hold; the user's own never go unasked
const OPENING_MS = 10000;

const outcome = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

export class Database {
  // `onClose` is called when the site's data are cleared, or the database is deleted.
  constructor(onClose) {
    this.onClose = onClose;
  }

  open() {
    this.opening ??= new Promise((resolve, reject) => {
      const request = indexedDB.open("tsos-explorer", 1);
      request.onupgradeneeded = () => {
        for (const name of STORES) request.result.createObjectStore(name);
      };
      outcome(request).then((connection) => {
        connection.onclose = connection.onversionchange = () => {
          connection.close();
          this.opening = null;
          this.onClose();
        };
        resolve(connection);
      }, reject);
      setTimeout(reject, OPENING_MS);
    });
    return this.opening;
  }

  async begin(mode) {
    try {
      return (await this.open()).transaction(STORES, mode, { durability: "strict" });
    } catch (error) {
      this.opening = null;
      throw error;
    }
  }

  async transact(mode, job) {
    // A connection that the browser has closed is no refusal: a new one may do.
    const transaction = await this.begin(mode).catch((error) => (error?.name === "InvalidStateError" ? this.begin(mode) : Promise.reject(error)));
    const ended = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error ?? transaction.failure);
    });
    const value = job(...STORES.map((name) => transaction.objectStore(name))).catch((error) => {
      transaction.failure = error;
      if (!transaction.error) transaction.abort();
    });
    return (await Promise.all([value, ended]))[0];
  }

  list() {
    return this.transact("readonly", (entries) => outcome(entries.getAll()));
  }

  read(id) {
    return this.transact("readonly", async (entries, heads, networks) => {
      const entry = await outcome(entries.get(id));
      if (!entry) return {};
      return { stamp: entry.stamp, head: await outcome(heads.get(id)), network: entry.network ? await outcome(networks.get(entry.network)) : null };
    });
  }

  network(key) {
    return this.transact("readonly", (_entries, _heads, networks) => outcome(networks.get(key)));
  }

  // Returns the work's state, as in keeper.js. `known` is the stamp that this tab last read or wrote
  // for the entry. Any other is another tab's work.
  write({ entry, head }, network, known) {
    return this.transact("readwrite", async (entries, heads, networks) => {
      const before = await outcome(entries.get(entry.id));
      if (before && ![known, entry.stamp].includes(before.stamp)) return "taken";
      if (!before && known === entry.stamp) return "deleted";
      if (entry.network && !(await outcome(networks.count(entry.network)))) {
        if (!network) return "no network";
        networks.put(network, entry.network);
      }
      const saved = before?.stamp === entry.stamp ? before.saved : Date.now() / 1000;
      entries.put({ ...entry, saved }, entry.id);
      heads.put(head, entry.id);
      if (before?.network !== entry.network) await tidy(entries, heads, networks, []);
      return "kept";
    });
  }

  delete(ids) {
    return this.transact("readwrite", (...stores) => tidy(...stores, ids));
  }
}

// Drops these entries, the oldest that have links, and the networks that no entry needs then.
async function tidy(entries, heads, networks, ids) {
  const all = (await outcome(entries.getAll())).sort((a, b) => b.saved - a.saved);
  const oldest = all.filter(({ linked }) => linked).slice(MOST_WITH_LINKS);
  const going = [...ids, ...oldest.map(({ id }) => id)];
  for (const id of going) for (const store of [entries, heads]) store.delete(id);
  const needed = all.filter(({ id }) => !going.includes(id)).map(({ network }) => network);
  for (const key of await outcome(networks.getAllKeys())) if (!needed.includes(key)) networks.delete(key);
}
