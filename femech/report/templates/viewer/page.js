// The controls, and what they show: the model, a mode, or the damage at a step of a run.

const VIEWS = { corner: [-58, 26], plan: [-90, 90], xz: [-90, 0], yz: [0, 0] }; // turn from X, and tilt
const AT_REST = "#fff7d6", MOVES_MOST = "#e8731a", POINTED = [255, 214, 51], UNKNOWN_STATE = "#8a949e";
const SWING_MS = 1800, SETTLE_MS = 150;

const root = document.getElementById("viewer");
const find = (selector) => root.querySelector(selector);
const ticked = (name) => find(`input[name="${name}"]`).checked;
const mixed = (a, b, share) => a.map((value, i) => value + share * (b[i] - value));

function start(scene) {
  const { solids } = scene, { vertices, faces } = sweep(solids);
  const canvas = find("canvas"), select = find("select"), range = find("input[type=range]"), tip = find(".tip");
  const camera = new Camera(), rasters = {}, surfaces = Int32Array.from(faces, (face) => face.surface);
  const [low, high] = extent(vertices.map((vertex) => vertex[2]));
  const swing = 0.1 * Math.min(high - low, 15); // m, of the point that moves most
  let colours, states = [], moves = null, pointer = null, pointedAt = null;
  let raster, stale = true, asked = false, moving = false, onScreen = true, settling;

  function chosen(kind, list) {
    const [shown, number] = select.value.split(" ");
    return shown === kind ? list[number] : null;
  }

  function showKey(entries) {
    find(".key").replaceChildren(...entries.flatMap(([colour, name]) => {
      const entry = document.createElement("span"), patch = document.createElement("i");
      patch.style.background = colour;
      entry.append(patch, name);
      return [entry, " "];
    }));
  }

  function colourBySolid(colourOf) {
    const own = solids.map((solid, number) => channels(colourOf(solid, number)));
    colours = faces.map((face) => own[face.solid]);
  }

  function showMode(mode) {
    const [rest, most] = [AT_REST, MOVES_MOST].map(channels);
    moves = summed(mode.moves);
    colours = faces.map(({ corners }) => {
      const sum = corners.reduce((total, vertex) => total + Math.hypot(...moves[vertex >> 1]), 0);
      return mixed(rest, most, Math.min(1, sum / corners.length));
    });
    find("output").textContent = mode.note;
    showKey([[AT_REST, scene.movement[0]], [MOVES_MOST, scene.movement[1]]]);
  }

  function showStep() {
    const run = chosen("run", scene.runs), step = Number(range.value);
    states = solids.map((solid) => (solid.elastic ? "elastic" : null));
    for (const [at, solid, state] of run.events) if (at <= step) states[solid] = state;
    colourBySolid((solid, number) => {
      const state = states[number] ?? "elastic";
      return state === "elastic" ? (solid.elastic ?? scene.plain[0]) : (scene.states[state]?.[0] ?? UNKNOWN_STATE);
    });
    const capacities = run.limits.map(([name, d]) => `${name} ${d.toFixed(1)} mm`).join(", ");
    const here = `d = ${run.d[step].toFixed(2)} mm, Fb = ${run.V[step].toFixed(0)} kN`;
    find("output").textContent = capacities ? `${here} (${scene.capacity}: ${capacities})` : here;
  }

  function show() {
    const mode = chosen("mode", scene.modes), run = chosen("run", scene.runs);
    [states, moves] = [[], null];
    find(".of-mode").hidden = !mode;
    find(".of-run").hidden = !run;
    find(".scaling").textContent = run?.note ?? "";
    if (mode) {
      showMode(mode);
    } else if (run) {
      range.max = run.d.length - 1;
      range.value = run.start;
      showStep();
      showKey([...Object.values(scene.states), scene.plain]);
    } else {
      colourBySolid((solid) => solid.colour);
      find("output").textContent = "";
      showKey([...new Map(solids.map((solid) => [solid.key, [solid.colour, solid.key]])).values()]);
    }
  }

  function visibleSolids() {
    const off = new Set([...root.querySelectorAll("input[type=checkbox]:not(:checked)")].map((box) => box.name));
    return solids.map((solid) => !off.has(`storey-${solid.storey}`) && !(solid.kind === "floor" && off.has("floors")));
  }

  // Twice as many pixels each way when still, which smooths the edges.
  function rasterise(amplitude, quick) {
    const ratio = quick ? 1 : 2, width = ratio * canvas.clientWidth, height = ratio * canvas.clientHeight;
    if (rasters[ratio]?.width !== width || rasters[ratio].height !== height) rasters[ratio] = new Raster(width, height);
    raster = rasters[ratio];
    const placed = !moves ? vertices : vertices.map(([x, y, z], i) => {
      const [dx, dy] = moves[i >> 1];
      return [x + amplitude * dx, y + amplitude * dy, z];
    });
    const seen = camera.project(placed, width, height), visible = visibleSolids();
    raster.clear();
    faces.forEach((face, number) => visible[face.solid] && raster.fill(number, face.corners, seen));
  }

  function paint() {
    const [right, up, near] = camera.frame, mesh = ticked("mesh");
    const lamp = unit(near.map((value, i) => value + 0.5 * up[i] - 0.45 * right[i]));
    // In a mode or a run the colour is the answer, so the pointer leaves it alone.
    const lit = select.value === "model" ? pointedAt : null;
    const marked = solids.map((solid) => solid.name === lit?.name && solid.kind === lit.kind);
    const fills = new Uint32Array(faces.length), seams = new Uint32Array(faces.length);
    faces.forEach((face, number) => {
      const light = 0.78 + 0.22 * dot(face.normal, lamp);
      const colour = marked[face.solid] ? mixed(colours[number], POINTED, 0.55) : colours[number];
      fills[number] = pixelOf(colour, light);
      seams[number] = pixelOf(colour, mesh && solids[face.solid].meshed ? 0.72 * light : light);
    });
    if (canvas.width !== raster.width || canvas.height !== raster.height) {
      Object.assign(canvas, { width: raster.width, height: raster.height });
    }
    canvas.getContext("2d").putImageData(raster.paint(surfaces, fills, seams), 0, 0);
  }

  // Names the solid under the pointer, and says whether it is another one than before.
  function name() {
    const { clientWidth, clientHeight } = canvas, ratio = raster.width / clientWidth, before = pointedAt;
    const pixel = pointer && Math.floor(ratio * pointer.y) * raster.width + Math.floor(ratio * pointer.x);
    const number = pointer ? faces[raster.faceAt[pixel]]?.solid : undefined;
    pointedAt = solids[number] ?? null;
    tip.hidden = !pointedAt;
    if (pointedAt) {
      const state = scene.states[states[number]]?.[1] ?? states[number];
      const lines = [`${pointedAt.about}; ${scene.storey} ${pointedAt.storey}`, state];
      tip.firstChild.textContent = pointedAt.name;
      tip.lastChild.textContent = lines.filter(Boolean).join("\n");
      const above = pointer.y + 20 + tip.offsetHeight > clientHeight;
      tip.style.left = `${Math.max(0, Math.min(pointer.x + 14, clientWidth - tip.offsetWidth))}px`;
      tip.style.top = `${above ? pointer.y - 12 - tip.offsetHeight : pointer.y + 20}px`;
    }
    return pointedAt !== before;
  }

  function turnCompass() {
    const angle = (scene.axes_deg * Math.PI) / 180, c = Math.cos(angle), s = Math.sin(angle);
    const [right, up] = camera.frame;
    [[c, s, 0], [-s, c, 0], [0, 0, 1]].forEach((axis, i) => {
      const arm = find(".compass").children[i], x = dot(axis, right), y = -dot(axis, up), length = Math.hypot(x, y);
      arm.style.display = length < 0.05 ? "none" : "";
      arm.firstChild.setAttribute("d", `M0 0L${24 * x} ${24 * y}`);
      const reach = 24 + 8 / Math.max(length, 0.05);
      arm.lastChild.setAttribute("transform", `translate(${reach * x} ${reach * y})`);
    });
  }

  function draw(time) {
    asked = false;
    if (!canvas.clientWidth || !canvas.clientHeight) return; // as in print
    const swinging = moves && ticked("animate"), changed = stale || swinging;
    if (changed) {
      rasterise(swinging ? swing * Math.sin((2 * Math.PI * time) / SWING_MS) : swing, moving || swinging);
      turnCompass();
    }
    if (name() || changed) paint();
    stale = false;
    if (swinging && onScreen) ask();
  }

  function ask() {
    if (!asked) requestAnimationFrame(draw);
    asked = true;
  }

  function redraw() {
    stale = true;
    ask();
  }

  function moved() {
    moving = true;
    clearTimeout(settling);
    settling = setTimeout(() => {
      moving = false;
      redraw();
    }, SETTLE_MS);
    redraw();
  }

  function look(view) {
    const [turn, tilt] = VIEWS[view];
    camera.fit(vertices, turn + scene.axes_deg, tilt, canvas.clientWidth / canvas.clientHeight || 1.5);
    redraw();
  }

  root.hidden = false;
  find("input[name=animate]").checked = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  show();
  look("corner");
  listen(canvas, camera, moved, (place) => {
    pointer = place;
    ask();
  });
  select.addEventListener("change", show);
  range.addEventListener("input", showStep);
  for (const type of ["input", "change"]) root.addEventListener(type, redraw);
  for (const button of root.querySelectorAll("button")) button.addEventListener("click", () => look(button.name));
  new ResizeObserver(redraw).observe(canvas);
  new IntersectionObserver((entries) => {
    onScreen = entries.at(-1).isIntersecting;
    ask();
  }).observe(canvas);

  // A page that follows `preview --watch` carries the viewpoint over its reloads, in the tab's history.
  const boxes = [...root.querySelectorAll("input[type=checkbox]")], kept = history.state?.viewpoint;
  if (kept) {
    camera.view = kept.view;
    for (const box of boxes) box.checked = kept.boxes[box.name] ?? box.checked;
  }
  addEventListener("femech-leaving", () => {
    const ticks = Object.fromEntries(boxes.map((box) => [box.name, box.checked]));
    history.replaceState({ ...history.state, viewpoint: { view: camera.view, boxes: ticks } }, "");
  });
}

if (window.DecompressionStream) unpack(find("script[type]").textContent).then(start);
