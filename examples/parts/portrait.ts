import { encode } from 'fast-png';
import { seededRandom } from './random.js';

type Color = readonly [red: number, green: number, blue: number];

const SIZE = 300;
const BACKDROPS: Color[] = [
  [176, 212, 216],
  [242, 208, 164],
  [190, 201, 228],
  [197, 216, 184],
];
const CLOTHES: Color[] = [
  [18, 48, 79],
  [11, 107, 115],
  [138, 62, 78],
  [62, 72, 86],
  [196, 112, 40],
];
const SKINS: Color[] = [
  [236, 196, 166],
  [141, 92, 62],
  [206, 152, 112],
  [98, 64, 46],
  [244, 212, 188],
];
const HAIRS: Color[] = [
  [44, 32, 28],
  [104, 66, 38],
  [26, 24, 28],
  [172, 170, 172],
];

/** A PNG of a faceless bust, which stands in for a photograph. */
export function drawPortrait(seed: number): Uint8Array {
  const random = seededRandom(seed * 7919 + 1);
  const pick = (palette: Color[]): Color => palette[seed % palette.length];
  const hairLength = seed % 3 === 0 ? 0.3 : 0.19;
  const parting = (random() - 0.5) * 0.16;
  const skin = pick(SKINS);
  // Ellipses from back to front: colour, centre and radii, as shares of the picture.
  const layers: [Color, number, number, number, number][] = [
    [pick(HAIRS), 0.5, 0.18 + hairLength, 0.2 + hairLength / 10, hairLength + 0.02],
    [CLOTHES[(seed * 2) % CLOTHES.length], 0.5, 1.04, 0.42, 0.33],
    [[skin[0] * 0.88, skin[1] * 0.86, skin[2] * 0.84], 0.5, 0.66, 0.085, 0.135],
    [skin, 0.5, 0.43, 0.175, 0.215],
    [pick(HAIRS), 0.5 + parting / 2, 0.255, 0.155, 0.075],
  ];

  const data = new Uint8Array(SIZE * SIZE * 3);
  for (let pixel = 0; pixel < SIZE * SIZE; pixel++) {
    const [x, y] = [(pixel % SIZE) / SIZE, Math.floor(pixel / SIZE) / SIZE];
    let color: readonly number[] = pick(BACKDROPS);
    for (const [fill, centerX, centerY, radiusX, radiusY] of layers) {
      const depth = (1 - Math.hypot((x - centerX) / radiusX, (y - centerY) / radiusY)) * radiusX * SIZE;
      const cover = Math.min(1, Math.max(0, depth));
      color = color.map((channel, index) => channel + (fill[index] - channel) * cover);
    }
    const light = 1.06 - 0.2 * Math.hypot(x - 0.3, y - 0.25);
    data.set(
      color.map((channel) => Math.min(255, channel * light)),
      pixel * 3,
    );
  }
  return encode({ width: SIZE, height: SIZE, channels: 3, data });
}
