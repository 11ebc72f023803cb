// A page installs its code once, and may outlive an update of the server.

// Whether the page holds other code than the server's, which has this `version`.
export function isOutdated(version) {
  const store = (window.tsosStore ??= {});
  const isFromBeforeVersions = store.mount || store.autosave;
  store.version ??= isFromBeforeVersions ? "" : version;
  return store.version !== version;
}

// At the address that it had when the server came back, which stands for its work.
export function reloadOnce() {
  const store = window.tsosStore;
  if (store.isReloading) return;
  store.isReloading = true;
  location.replace(`?${store.reconnection?.here ?? location.search.slice(1)}`);
}
