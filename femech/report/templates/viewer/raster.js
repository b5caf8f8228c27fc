// A depth buffer in plain script, since WebGL is often missing on remote desktops and office machines.
// It keeps the face seen at each pixel, which gives the outlines and the name under the pointer too.

const COPLANAR = 0.003; // m: within this, the face drawn first stays
const CLIFF = 0.3; // m: a step this deep between two pixels is an outline, as round an opening
const NOTHING = -1, PAPER = 0xffffffff, OUTLINE = 0xff26211c, CREASE = 0xff8f8880;

class Raster {
  constructor(width, height) {
    Object.assign(this, { width, height, image: new ImageData(width, height) });
    this.nearness = new Float32Array(width * height);
    this.faceAt = new Int32Array(width * height);
  }

  clear() {
    this.nearness.fill(-Infinity);
    this.faceAt.fill(NOTHING);
  }

  // Row by row, between each pair of the edges that cross the row: a floor need not be convex.
  fill(number, corners, seen) {
    const { width, height, nearness, faceAt } = this, count = corners.length;
    let top = Infinity, bottom = -Infinity, area = 0;
    for (let i = 0, a = 3 * corners[count - 1]; i < count; a = 3 * corners[i++]) {
      const b = 3 * corners[i];
      area += (seen[b] - seen[a]) * (seen[b + 1] + seen[a + 1]);
      top = Math.min(top, seen[b + 1]);
      bottom = Math.max(bottom, seen[b + 1]);
    }
    if (area <= 0) return; // it looks away
    const xs = [], zs = [];
    for (let row = Math.max(0, Math.ceil(top)); row < Math.min(height, bottom); row++) {
      let crossings = 0;
      for (let i = 0, a = 3 * corners[count - 1]; i < count; a = 3 * corners[i++]) {
        const b = 3 * corners[i];
        if (seen[a + 1] <= row === seen[b + 1] <= row) continue;
        // Always from the same end, so that two faces round their common edge alike.
        const from = Math.min(a, b), to = Math.max(a, b);
        const share = (row - seen[from + 1]) / (seen[to + 1] - seen[from + 1]);
        const x = seen[from] + share * (seen[to] - seen[from]);
        let place = crossings++;
        for (; place > 0 && xs[place - 1] > x; place--) {
          xs[place] = xs[place - 1];
          zs[place] = zs[place - 1];
        }
        xs[place] = x;
        zs[place] = seen[from + 2] + share * (seen[to + 2] - seen[from + 2]);
      }
      for (let i = 0; i < crossings; i += 2) {
        const slope = (zs[i + 1] - zs[i]) / (xs[i + 1] - xs[i]), left = Math.max(0, Math.ceil(xs[i]));
        const end = row * width + Math.min(width, Math.ceil(xs[i + 1]));
        let z = zs[i] + slope * (left - xs[i]);
        for (let pixel = row * width + left; pixel < end; pixel++, z += slope) {
          if (z > nearness[pixel] + COPLANAR) {
            nearness[pixel] = z;
            faceAt[pixel] = number;
          }
        }
      }
    }
  }

  // Each array has a value for every face. `seams` is the colour between two faces of one surface.
  paint(surfaces, fills, seams) {
    const { width, faceAt, nearness } = this, pixels = new Uint32Array(this.image.data.buffer);
    pixels.fill(PAPER);
    for (let pixel = 0; pixel < pixels.length - width; pixel++) {
      const face = faceAt[pixel];
      let other = pixel + width;
      if (faceAt[pixel + 1] !== face && (pixel + 1) % width && surfaces[faceAt[other]] === surfaces[face]) {
        other = pixel + 1;
      }
      if (faceAt[other] === face) {
        if (face !== NOTHING) pixels[pixel] = fills[face];
      } else if (surfaces[faceAt[other]] === surfaces[face]) {
        pixels[pixel] = seams[face];
      } else {
        pixels[pixel] = Math.abs(nearness[pixel] - nearness[other]) > CLIFF ? OUTLINE : CREASE;
      }
    }
    return this.image;
  }
}

const channels = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
const pixelOf = ([r, g, b], light) => 0xff000000 | ((b * light) << 16) | ((g * light) << 8) | (r * light);
