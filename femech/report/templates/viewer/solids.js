// Unpacks the scene, and sweeps each solid's rings into faces that run anticlockwise seen from outside.

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const minus = (a, b) => a.map((value, i) => value - b[i]);
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const unit = (a) => a.map((value) => value / (Math.hypot(...a) || 1));

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(reader).json();
}

// Columns of steps in thousandths, as rows of values.
function summed(columns) {
  const sums = columns.map(() => 0);
  return columns[0].map((_, row) => columns.map((steps, i) => (sums[i] += steps[row]) / 1000));
}

// Towards the side from which the ring runs anticlockwise.
function normalOf(ring, points) {
  const arms = ring.map((corner) => minus(points[corner], points[ring[0]]));
  return unit(arms.slice(1).reduce((sum, arm, i) => minus(sum, cross(arm, arms[i])), [0, 0, 0]));
}

// Point p of the scene gives vertex 2p on the back and 2p + 1 on the front. Faces of a solid that look
// the same way form one surface, and lines are drawn between surfaces.
function sweep(solids) {
  const vertices = [], faces = [];
  let surfaces = 0;
  solids.forEach((solid, number) => {
    const points = summed(solid.points), first = vertices.length, normals = [];
    const outwards = unit(minus(solid.front, solid.back));
    const back = (corner) => first + 2 * corner, front = (corner) => back(corner) + 1;
    const add = (corners, normal) => {
      let own = normals.findIndex((known) => dot(known, normal) > 0.99);
      if (own < 0) own = normals.push(normal) - 1;
      faces.push({ corners, normal: normals[own], solid: number, surface: surfaces + own });
    };
    for (const point of points) {
      for (const shift of [solid.back, solid.front]) vertices.push(point.map((value, i) => value + shift[i]));
    }
    const rings = solid.rings.map((ring) => (dot(normalOf(ring, points), outwards) > 0 ? ring : ring.reverse()));
    const edges = rings.flatMap((ring) => ring.map((corner, i) => [corner, ring[(i + 1) % ring.length]]));
    const known = new Set(edges.map(String));
    for (const ring of rings) {
      const normal = normalOf(ring, points);
      add(ring.map(front), normal);
      add(ring.map(back).reverse(), minus([0, 0, 0], normal));
    }
    for (const [a, b] of edges.filter(([a, b]) => !known.has(String([b, a])))) {
      add([back(a), back(b), front(b), front(a)], unit(cross(minus(points[b], points[a]), outwards)));
    }
    surfaces += normals.length;
  });
  return { vertices, faces };
}
