// Mouse, fingers and keys. `moved` follows a change of the camera; `pointed` gets a place, or null.

const TAP_PX = 6, SCROLL_MS = 400;

function listen(canvas, camera, moved, pointed) {
  const held = new Map();
  let travelled = 0, scrolled = -Infinity;
  const place = (event) => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  const zoomAt = (factor, { x, y }) => {
    const { clientWidth, clientHeight } = canvas;
    camera.zoom(factor, (x - clientWidth / 2) / clientHeight, y / clientHeight - 0.5);
  };

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    travelled = held.size ? Infinity : 0;
    held.set(event.pointerId, place(event));
  });

  canvas.addEventListener("pointermove", (event) => {
    const now = place(event), before = held.get(event.pointerId);
    if (!before) return pointed(now);
    const dx = (now.x - before.x) / canvas.clientHeight, dy = (now.y - before.y) / canvas.clientHeight;
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    held.set(event.pointerId, now);
    travelled += Math.hypot(now.x - before.x, now.y - before.y);
    if (other) {
      const [was, is] = [before, now].map(({ x, y }) => Math.max(1, Math.hypot(x - other.x, y - other.y)));
      camera.pan(dx / 2, dy / 2);
      zoomAt(is / was, { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 });
    } else if (event.shiftKey || event.buttons > 1) {
      camera.pan(dx, dy);
    } else {
      camera.orbit(dx, dy);
    }
    pointed(null);
    moved();
  });

  canvas.addEventListener("pointerup", (event) => {
    held.delete(event.pointerId);
    if (travelled < TAP_PX) pointed(place(event));
  });
  canvas.addEventListener("pointercancel", (event) => held.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "touch" || pointed(null));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("mousedown", (event) => event.button === 1 && event.preventDefault());

  // A reader who is wheeling down the page is not caught by the view as it passes under the pointer.
  addEventListener("wheel", (event) => event.defaultPrevented || (scrolled = event.timeStamp), { passive: true });
  canvas.addEventListener("wheel", (event) => {
    if (event.timeStamp - scrolled < SCROLL_MS) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1), pinch = event.ctrlKey; // a touchpad's
    zoomAt(Math.exp(Math.max(-0.4, Math.min(0.4, -pixels * (pinch ? 0.01 : 0.002)))), place(event));
    moved();
  }, { passive: false });

  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(step || factor)) return;
    event.preventDefault();
    if (factor) camera.zoom(factor, 0, 0);
    else camera[event.shiftKey ? "pan" : "orbit"](step[0] / 20, step[1] / 20);
    moved();
  });
}
