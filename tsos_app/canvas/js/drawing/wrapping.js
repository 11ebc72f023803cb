// Long names go on several lines. They break between words, and never within one.

import { LINE, textWidth } from "./pens.js";

// A script with no spaces may break anywhere.
const BREAKS = /(?<=[\s_/-])(?=\S)|(?<=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])/u;

// With `mostLines`, the words that do not fit give way to an ellipsis.
export function wrapped(name, letters, mostLines = Infinity) {
  const even = name.length / Math.ceil(name.length / letters) + 4;
  const lines = [""];
  for (const word of name.split(BREAKS)) {
    if (lines.at(-1) && (lines.at(-1) + word).trim().length > Math.min(letters, even)) lines.push("");
    lines[lines.length - 1] += word;
  }
  const kept = lines.slice(0, mostLines).map((line) => line.trim());
  return lines.length > mostLines ? [...kept.slice(0, -1), `${kept.at(-1)} …`] : kept;
}

// Half the width and half the height of these lines.
export function halfSize(lines, size, font, isBold = false) {
  const widest = Math.max(...lines.map((line) => textWidth(line, size, font)));
  return [((isBold ? 1.09 : 1) * widest) / 2 + 2, (size * (1 + LINE * (lines.length - 1))) / 2 + 1];
}
