// A parallel projection. The viewer stands `turn` degrees anticlockwise from x and `tilt` above the horizon,
// and looks at `target`. `span` is the height of the view in metres.

class Camera {
  view = { turn: 0, tilt: 0, target: [0, 0, 0], span: 1 };

  // Unit vectors to the right, up, and at the viewer.
  get frame() {
    const turn = (this.view.turn * Math.PI) / 180, tilt = (this.view.tilt * Math.PI) / 180;
    const c = Math.cos(turn), s = Math.sin(turn), flat = Math.cos(tilt), up = Math.sin(tilt);
    return [[-s, c, 0], [-c * up, -s * up, flat], [c * flat, s * flat, up]];
  }

  fit(vertices, turn, tilt, aspect) {
    Object.assign(this.view, { turn, tilt });
    const frame = this.frame;
    const ranges = frame.map((axis) => extent(vertices.map((vertex) => dot(vertex, axis))));
    const middle = ranges.map(([low, high]) => (low + high) / 2), [wide, high] = ranges.map(([a, b]) => b - a);
    this.view.target = [0, 1, 2].map((i) => dot(middle, frame.map((axis) => axis[i])));
    this.view.span = 1.2 * Math.max(high, wide / aspect);
  }

  // From here on, distances on the screen are in heights of the view, with y down.
  orbit(dx, dy) {
    this.view.turn -= 200 * dx;
    this.view.tilt = Math.max(-90, Math.min(90, this.view.tilt + 200 * dy));
  }

  pan(dx, dy) {
    const [right, up] = this.frame, { target, span } = this.view;
    this.view.target = target.map((value, i) => value - span * (dx * right[i] - dy * up[i]));
  }

  // What lies at (x, y) from the middle of the view stays there.
  zoom(factor, x, y) {
    this.pan(-x, -y);
    this.view.span = Math.max(0.5, Math.min(5000, this.view.span / factor));
    this.pan(x, y);
  }

  // Each vertex as its column and row on the screen, and its nearness in metres.
  project(vertices, width, height) {
    const [right, up, near] = this.frame, { target, span } = this.view, scale = height / span;
    const [x0, y0, z0] = [right, up, near].map((axis) => dot(target, axis));
    const seen = new Float64Array(3 * vertices.length);
    vertices.forEach((vertex, i) => {
      seen[3 * i] = width / 2 + scale * (dot(vertex, right) - x0);
      seen[3 * i + 1] = height / 2 - scale * (dot(vertex, up) - y0);
      seen[3 * i + 2] = dot(vertex, near) - z0;
    });
    return seen;
  }
}

function extent(values) {
  return values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
}
