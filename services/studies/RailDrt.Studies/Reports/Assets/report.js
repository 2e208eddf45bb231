// Picks scenarios, zooms drawings and shows details on hover. Without it a page still reads, with its first scenario.
(() => {
  const DEEPEST_ZOOM = 32;
  const LEGIBLE_SCALE = 0.8;
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const on = (type, selector, handle, options) => document.addEventListener(type, event => {
    const target = event.target.closest?.(selector);
    if (target) handle(event, target);
  }, options);

  function pick(folder) {
    const picker = document.getElementById("scenario");
    if (!picker || !all("option", picker).some(option => option.value === folder)) return false;
    picker.value = folder;
    all("[data-scenario]").forEach(panel => panel.hidden = panel.dataset.scenario !== folder);
    all("[data-pick]").forEach(mark => mark.classList.toggle("picked", mark.dataset.pick === folder));
    return true;
  }

  on("change", "#scenario", (_, picker) => location.replace("#" + picker.value));
  on("click", "[data-pick]", (_, mark) => {
    if (!pick(mark.dataset.pick)) return;
    location.replace("#" + mark.dataset.pick);
    scrollTo({ top: 0, behavior: "smooth" });
  });
  addEventListener("hashchange", () => pick(location.hash.slice(1)));
  pick(location.hash.slice(1)) || pick(document.getElementById("scenario")?.value);

  // A drawing's world is scaled as a whole. Its pins move, and on a small screen grow until they can be read.
  const views = new WeakMap();
  const homes = new WeakMap();

  function viewOf(frame) {
    const svg = frame.querySelector("svg[data-zoom]");
    const pane = svg.querySelector("[data-window]");
    if (!views.has(pane)) views.set(pane, { frame, svg, pane, zoom: 1, x: 0, y: 0, width: pane.width.baseVal.value, height: pane.height.baseVal.value });
    return views.get(pane);
  }

  function draw(view) {
    const zoomY = view.svg.dataset.zoom === "xy" ? view.zoom : 1;
    const size = Math.min(zoomY, Math.max(1, LEGIBLE_SCALE / view.svg.getScreenCTM().a));
    view.x = Math.min(0, Math.max(view.width * (1 - view.zoom), view.x));
    view.y = Math.min(0, Math.max(view.height * (1 - zoomY), view.y));
    view.frame.classList.toggle("zoomed", view.zoom > 1);
    all("[data-world]", view.pane).forEach(world => world.setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.zoom} ${zoomY})`));
    for (const pin of all("[data-pin]", view.pane)) {
      if (!homes.has(pin)) homes.set(pin, pin.getAttribute("transform").match(/-?[\d.]+/g).map(Number));
      const [x, y] = homes.get(pin);
      pin.setAttribute("transform", `translate(${view.x + x * view.zoom} ${view.y + y * zoomY}) scale(${size})`);
    }
    all("[data-from-zoom]", view.pane).forEach(mark => mark.setAttribute("display", view.zoom / size >= mark.dataset.fromZoom ? "inline" : "none"));
  }

  function zoom(view, factor, x = view.width / 2, y = view.height / 2) {
    const change = Math.min(DEEPEST_ZOOM, Math.max(1, view.zoom * factor)) / view.zoom;
    Object.assign(view, { zoom: view.zoom * change, x: x - (x - view.x) * change, y: y - (y - view.y) * change });
    draw(view);
  }

  function move(view, x, y) {
    Object.assign(view, { x: view.x + x, y: view.y + y });
    draw(view);
  }

  function zoomAtPointer(event, frame, factor) {
    const view = viewOf(frame);
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(view.svg.getScreenCTM().inverse());
    event.preventDefault();
    zoom(view, factor, point.x - view.pane.x.baseVal.value, point.y - view.pane.y.baseVal.value);
  }

  on("click", "[data-zoom-by]", (_, button) => zoom(viewOf(button.closest(".zoomable")), Number(button.dataset.zoomBy)));
  on("dblclick", "svg[data-zoom]", (event, svg) => zoomAtPointer(event, svg.closest(".zoomable"), 2));
  on("wheel", ".zoomable", (event, frame) => (event.ctrlKey || event.metaKey) && zoomAtPointer(event, frame, 2 ** (-event.deltaY / 200)), { passive: false });
  on("pointermove", ".zoomed", (event, frame) => {
    const view = viewOf(frame);
    const scale = view.svg.getScreenCTM().a;
    if (event.buttons === 1) move(view, event.movementX / scale, event.movementY / scale);
  });
  on("keydown", ".zoomable", (event, frame) => {
    const view = viewOf(frame);
    const step = view.zoom > 1 && { ArrowLeft: [80, 0], ArrowRight: [-80, 0], ArrowUp: [0, 80], ArrowDown: [0, -80] }[event.key];
    const factor = !event.ctrlKey && !event.metaKey && { "+": 2, "=": 2, "-": 0.5 }[event.key];
    if (step) move(view, ...step);
    if (factor) zoom(view, factor);
    if (step || factor) event.preventDefault();
  });
  on("change", "[data-toggle]", (_, box) =>
    all(`[data-layer="${box.dataset.toggle}"]`, box.closest(".zoomable")).forEach(layer => layer.setAttribute("display", box.checked ? "inline" : "none")));

  // A mark's title shows at once, in place of the browser's slow tooltip.
  const tip = Object.assign(document.createElement("div"), { className: "tip", hidden: true });
  const tips = new WeakMap();
  document.body.append(tip);
  document.addEventListener("pointermove", event => {
    let mark = event.target.closest?.("svg *");
    while (mark instanceof SVGElement && !tips.has(mark) && !mark.querySelector(":scope > title")) mark = mark.parentElement;
    tip.hidden = !(mark instanceof SVGElement);
    if (tip.hidden) return;
    const title = mark.querySelector(":scope > title");
    if (title?.textContent) tips.set(mark, title.textContent);
    if (title) title.textContent = "";
    tip.textContent = tips.get(mark);
    tip.style.left = Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8) + "px";
    tip.style.top = Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 8) + "px";
  });
})();
