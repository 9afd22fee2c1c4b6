// Pictures for the tests, and PNGs of kinds that pngjs does not write.
import zlib from "node:zlib";
import { PNG } from "pngjs";

/** Seeded bytes. */
export function noise(size, seed) {
  let state = seed;
  return Buffer.from(
    Array.from({ length: size }, () => (state = (state * 48271) % 0x7fffffff) >> 8),
  );
}

export function png(width, height, data) {
  return PNG.sync.write({ width, height, data });
}

/** Soft shapes that the detector can tell from noise. Alpha is 255 unless it `fades` from 0. */
export function scene(width, height, { phase = 0, fades = false } = {}) {
  const data = Buffer.alloc(width * height * 4);
  const wave = (angle) => 128 + 120 * Math.sin(angle + phase);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const alpha = fades ? (x * 255) / width : 255;
      const pixel = [
        wave(Math.hypot(x - 20, y - 30) / 9),
        wave(x / 17 + y / 29),
        wave(y / 13),
        alpha,
      ];
      data.set(pixel, (y * width + x) * 4);
    }
  }
  return png(width, height, data);
}

function chunk(tag, data) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(tag), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(zlib.crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

// Left, top, and the steps across and down.
const WHOLE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

/** Noise of any colour type and depth, with a gamma that a colour-managing reader would apply. */
export function noisePng(side, { type, depth, interlaced = false }) {
  const rows = (interlaced ? ADAM7 : WHOLE).flatMap(([left, top, across, down], pass) => {
    const size = Math.ceil((Math.ceil((side - left) / across) * CHANNELS[type] * depth) / 8);
    const row = (_, y) => Buffer.concat([Buffer.of(0), noise(size, 7919 * (pass * side + y + 1))]);
    return Array.from({ length: Math.ceil((side - top) / down) }, row);
  });
  const header = Buffer.of(0, 0, 0, side, 0, 0, 0, side, depth, type, 0, 0, Number(interlaced));
  const chunks = [chunk("IHDR", header), chunk("gAMA", Buffer.of(0, 1, 0x86, 0xa0))];
  if (type === 3) chunks.push(chunk("PLTE", noise(3 << depth, 1)), chunk("tRNS", noise(2, 2)));
  if (type === 0) chunks.push(chunk("tRNS", Buffer.of(0, 1)));
  chunks.push(chunk("IDAT", zlib.deflateSync(Buffer.concat(rows))), chunk("IEND", Buffer.of()));
  return Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...chunks]);
}
