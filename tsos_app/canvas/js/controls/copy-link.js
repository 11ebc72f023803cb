// A button of the class "copy-link" copies the page's address, which holds the student's answer.

import { element } from "../dom.js";

const THANKS_MS = 2500;

// `navigator.clipboard` is missing on a plain http address, such as a classroom's server has.
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const field = element("textarea", { readonly: "", style: "position:fixed;top:0;opacity:0" }, text);
    document.body.append(field);
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    return isCopied;
  }
}

export function listenForCopyLinks() {
  document.addEventListener("click", async ({ target }) => {
    if (!target.matches?.(".copy-link")) return;
    const link = new URL(location.href);
    link.searchParams.delete("embed");
    if (!(await copyText(link.href))) return void prompt("Copy this link:", link.href);
    target.dataset.label ??= target.textContent;
    target.textContent = "The link is copied";
    setTimeout(() => {
      target.textContent = target.dataset.label;
    }, THANKS_MS);
  });
}
