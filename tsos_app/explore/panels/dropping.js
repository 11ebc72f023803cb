// Files dropped anywhere on the page go to the network's upload button, which sorts them out.

const OWN_TARGETS = '[class*="st-key-upload-nodes"], [class*="st-key-upload-seeds"]';

export default function listen({ data: [css] }) {
  const style = Object.assign(document.createElement("style"), { textContent: css });
  document.head.append(style);
  const ending = new AbortController();
  const show = (shown) => document.body.classList.toggle("tsos-dropping", shown);
  const isOurs = (event) =>
    event.dataTransfer?.types.includes("Files") && !event.target.closest?.(OWN_TARGETS);
  const on = (type, act) =>
    window.addEventListener(type, act, { capture: true, signal: ending.signal });

  on("dragover", (event) => {
    show(Boolean(isOurs(event)));
    if (isOurs(event)) event.preventDefault();
  });
  on("dragleave", (event) => {
    if (!event.relatedTarget) show(false);
  });
  on("drop", (event) => {
    show(false);
    if (!isOurs(event)) return;
    event.preventDefault();
    event.stopPropagation();
    const field = document.querySelector('[class*="st-key-upload-network"] input[type=file]');
    if (!field || !event.dataTransfer.files.length) return;
    field.files = event.dataTransfer.files;
    field.dispatchEvent(new Event("change", { bubbles: true }));
  });

  return () => {
    ending.abort();
    style.remove();
    show(false);
  };
}
