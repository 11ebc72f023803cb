// A node's picture, cut from the one sheet that holds them all.

import { element } from "../dom.js";

export function thumbnail(facts, node, size = 56) {
  if (!facts?.images) return null;
  const { url, columns, width, height } = facts.images;
  const canvas = element("canvas", { class: "thumbnail", width, height, role: "img", "aria-label": "Its image", style: `width:${size}px` });
  facts.sheet ??= Object.assign(new Image(), { src: url });
  const paint = () => canvas.getContext("2d").drawImage(facts.sheet, (node % columns) * width, Math.floor(node / columns) * height, width, height, 0, 0, width, height);
  if (facts.sheet.complete) paint();
  else facts.sheet.addEventListener("load", paint);
  return canvas;
}
