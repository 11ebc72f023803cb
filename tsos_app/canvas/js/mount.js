// The entry of a board's component. It is sent with every answer, so it only hands over.

export default function (component) {
  const store = (window.tsosStore ??= {});
  if (store.mount) store.mount(component);
  else store.waiting = component;
}
