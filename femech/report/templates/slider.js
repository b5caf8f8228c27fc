(() => {
  const root = document.getElementById("slider");
  const find = (selector) => root.querySelector(selector);
  const { runs, states, cut } = JSON.parse(find("script[type]").textContent);
  const select = find("select"), range = find("input"), members = root.querySelectorAll(".member");
  let run, x, y;

  function set(element, attributes) {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  }

  function mark(tag, attributes) {
    const group = find(".curve g");
    return group.appendChild(set(document.createElementNS(group.namespaceURI, tag), attributes));
  }

  function showStep() {
    const step = Number(range.value), now = Array(members.length).fill("elastic");
    for (const [at, member, state] of run.events) if (at <= step) now[member] = state;
    members.forEach((member, i) => {
      const fill = now[i] === "elastic" ? member.dataset.elastic : (states[now[i]]?.[0] ?? "#8a949e");
      set(member, { fill, "data-state": now[i] });
    });
    set(find(".curve circle"), { cx: x(run.d[step]), cy: y(run.V[step]) });
    find("output").textContent = `d = ${run.d[step].toFixed(2)} mm, Fb = ${run.V[step].toFixed(0)} kN`;
  }

  function showRun() {
    run = runs[select.selectedIndex];
    const reach = Math.max(...run.d), peak = Math.max(...run.V);
    x = (d) => 8 + (645 * d) / reach;
    y = (V) => 116 - (106 * V) / peak;
    set(find(".curve polyline"), { points: run.d.map((d, i) => `${x(d)},${y(run.V[i])}`).join(" ") });
    find(".curve g").replaceChildren();
    run.limits.forEach(([name, d, colour], i) => {
      mark("path", { d: `M${x(d)} 4V116`, stroke: colour, "stroke-dasharray": "2 2" });
      mark("text", { x: x(d) - 2, y: 112 - 9 * i, fill: colour, "text-anchor": "end" }).textContent = name;
    });
    if (run.cut !== null) {
      mark("path", { d: `M8 ${y(run.cut)}H666`, stroke: "#7a4fa3", "stroke-dasharray": "6 2 1 2" });
      mark("text", { x: 12, y: y(run.cut) - 2, fill: "#7a4fa3" }).textContent = cut;
    }
    find(".scaling").textContent = run.note;
    range.max = run.d.length - 1;
    range.value = run.start;
    showStep();
  }

  select.addEventListener("change", showRun);
  range.addEventListener("input", showStep);
  showRun();
})();
