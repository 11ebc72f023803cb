// Half a million lines take a canvas many seconds to stroke. Counting how much line crosses each
// pixel takes a tenth of a second, and gives the same picture for thin lines.

export function rasterLines(context, lines, density, { stroke, width = 1, alpha = 1 }) {
  const { width: columns, height: rows } = context.canvas;
  const ink = new Float32Array(columns * rows);
  for (let i = 0; i < lines.length; i += 4) {
    const [ax, ay, bx, by] = [lines[i] * density, lines[i + 1] * density, lines[i + 2] * density, lines[i + 3] * density];
    if (Math.abs(bx - ax) >= Math.abs(by - ay)) trace(ink, ax, ay, bx, by, columns, rows, 1, columns);
    else trace(ink, ay, ax, by, bx, rows, columns, columns, 1);
  }
  const image = new ImageData(columns, rows);
  const strength = Math.log(1 - Math.min(alpha, 0.99)) * width * density;
  for (let pixel = 0; pixel < ink.length; pixel++) {
    if (ink[pixel]) image.data[4 * pixel + 3] = 220 * (1 - Math.exp(strength * ink[pixel]));
  }
  const sheet = sheetOf(image);
  Object.assign(sheet, { globalCompositeOperation: "source-in", fillStyle: stroke });
  sheet.fillRect(0, 0, columns, rows);
  overlay(context, sheet);
}

// Steps along the line's longer axis (u), sharing each step between the two nearest pixels on v.
function trace(ink, u1, v1, u2, v2, uSize, vSize, uStride, vStride) {
  if (u1 === u2) return;
  const slope = (v2 - v1) / (u2 - u1);
  const first = Math.max(Math.round(Math.min(u1, u2)), 0) | 0;
  const last = Math.min(Math.round(Math.max(u1, u2)), uSize) | 0;
  let v = v1 + slope * (first + 0.5 - u1) - 0.5;
  for (let u = first; u < last; u++, v += slope) {
    if (v < 0 || v >= vSize - 1) continue;
    const whole = v | 0;
    const pixel = u * uStride + whole * vStride;
    ink[pixel] += 1 - (v - whole);
    ink[pixel + vStride] += v - whole;
  }
}

// Likewise for tens of thousands of discs that are a few pixels wide. Later batches lie on top.
export function rasterDiscs(context, batches, density) {
  const { width: columns, height: rows } = context.canvas;
  const image = new ImageData(columns, rows);
  const { data } = image;
  for (const [discs, { fill, alpha = 1 }] of batches) {
    const [red, green, blue] = channelsOf(fill);
    for (let i = 0; i < discs.length; i += 3) {
      const x = discs[i] * density - 0.5;
      const y = discs[i + 1] * density - 0.5;
      const radius = discs[i + 2] * density;
      // A disc under a pixel wide is drawn as a fainter one of a pixel, so that none falls between.
      const reach = Math.max(radius, 0.5) + 0.5;
      const strength = alpha * Math.min(4 * radius * radius, 1);
      const right = Math.min(x + reach, columns);
      const bottom = Math.min(y + reach, rows);
      for (let row = Math.max(Math.ceil(y - reach), 0); row < bottom; row++) {
        for (let column = Math.max(Math.ceil(x - reach), 0); column < right; column++) {
          const cover = strength * Math.min(reach - Math.sqrt((column - x) ** 2 + (row - y) ** 2), 1);
          if (cover <= 0) continue;
          const at = 4 * (row * columns + column);
          const opacity = cover + (data[at + 3] / 255) * (1 - cover);
          const share = cover / opacity;
          data[at] += (red - data[at]) * share;
          data[at + 1] += (green - data[at + 1]) * share;
          data[at + 2] += (blue - data[at + 2]) * share;
          data[at + 3] = 255 * opacity;
        }
      }
    }
  }
  overlay(context, sheetOf(image));
}

function channelsOf(colour) {
  const swatch = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  swatch.fillStyle = colour;
  swatch.fillRect(0, 0, 1, 1);
  return swatch.getImageData(0, 0, 1, 1).data;
}

function sheetOf(image) {
  const sheet = new OffscreenCanvas(image.width, image.height).getContext("2d");
  sheet.putImageData(image, 0, 0);
  return sheet;
}

function overlay(context, sheet) {
  context.save();
  context.resetTransform();
  context.globalAlpha = 1;
  context.drawImage(sheet.canvas, 0, 0);
  context.restore();
}
