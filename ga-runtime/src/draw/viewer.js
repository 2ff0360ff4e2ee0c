const picture = root.querySelector("svg");
const group = root.querySelector("#scene");
const slider = root.querySelector("input");
let [azimuth, elevation] = model.angles;
let zoom = model.zoom;

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function add(name, attributes, text = "") {
  const element = document.createElementNS(picture.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  group.append(element);
}

function paint({ points, color, weight, dashed, head }, project) {
  const flat = points.map(project);
  if (flat.length > 2) {
    const smooth = { "fill-opacity": weight, "shape-rendering": "crispEdges" };
    return add("polygon", { points: flat.join(" "), fill: color, ...smooth });
  }
  if (flat.length === 1) {
    const [[cx, cy]] = flat;
    const [r, opacity] = weight < 1 ? [head * zoom, weight] : [weight, 1];
    return add("circle", { cx, cy, r, fill: color, "fill-opacity": opacity, stroke: color });
  }
  const [[x1, y1], [x, y]] = flat;
  const length = Math.hypot(x - x1, y - y1);
  const size = length > 1e-3 ? head : 0;
  const [dx, dy] = [x - x1, y - y1].map((step) => step / Math.max(length, 1e-3));
  const back = Math.min(0.7 * size, length);
  const pen = { stroke: color, "stroke-width": weight, "stroke-dasharray": dashed ? "6 5" : "none" };
  add("line", { x1, y1, x2: x - back * dx, y2: y - back * dy, ...pen });
  const barb = (side) => [x - size * (dx + side * dy), y - size * (dy - side * dx)];
  if (size) add("polygon", { points: [[x, y], barb(0.38), barb(-0.38)].join(" "), fill: color });
}

function redraw() {
  const [ca, sa] = [Math.cos(azimuth), Math.sin(azimuth)];
  const [ce, se] = [Math.cos(elevation), Math.sin(elevation)];
  const [eye, right, up] = [[ca * ce, sa * ce, se], [-sa, ca, 0], [-ca * se, -sa * se, ce]];
  const middle = model.side / 2;
  const project = (p) => [middle + zoom * dot(p, right), middle - zoom * dot(p, up)];
  const depth = (shape) => shape.points.reduce((sum, point) => sum + dot(point, eye), 0);
  function walk({ shapes, normal, sides }) {
    const near = normal && dot(normal, eye) >= 0 ? 1 : 0;
    if (normal) walk(sides[1 - near]);
    else shapes.sort((a, b) => a.weight - b.weight || depth(a) - depth(b));
    shapes.forEach((shape) => paint(shape, project));
    if (normal) walk(sides[near]);
  }
  group.replaceChildren();
  const frame = model.frames[slider?.value ?? 0];
  if (slider) root.querySelector("output").textContent = frame.value;
  walk(frame.tree);
  write(frame.tags, project);
}

// A label steps up past those that it would cover.
function write(tags, project) {
  const taken = [];
  for (const { position, text, size, drop, color } of tags) {
    const half = 0.3 * size * [...text].length;
    let [x, y] = project(position);
    y += drop;
    const covers = (other) => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 14;
    while (color && taken.some(covers)) y -= 7;
    if (size > 11) taken.push({ x, y, half });
    const halo = color && { fill: color, stroke: "white", "stroke-width": 3, "paint-order": "stroke" };
    add("text", { x, y, "font-size": size, ...halo }, text);
  }
}

function magnify(factor) {
  zoom = Math.max(model.zoom / 10, Math.min(model.zoom * 100, zoom * factor));
  redraw();
}

function reset() {
  [azimuth, elevation] = model.angles;
  magnify(model.zoom / zoom);
}

function turn(across, down) {
  azimuth -= across / 120;
  elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation + down / 120));
  redraw();
}

let grip = null;
picture.addEventListener("pointerdown", (event) => {
  picture.setPointerCapture(event.pointerId);
  grip = event;
});
picture.addEventListener("pointermove", (event) => {
  if (!grip) return;
  turn(event.clientX - grip.clientX, event.clientY - grip.clientY);
  grip = event;
});
for (const end of ["pointerup", "pointercancel"]) picture.addEventListener(end, () => (grip = null));
picture.addEventListener("wheel", (event) => {
  // Inside a longer page, the wheel scrolls until the picture is clicked.
  if (root !== document && !root.matches(":focus-within")) return;
  event.preventDefault();
  magnify(1.15 ** -Math.sign(event.deltaY));
});
const keys = {
  ArrowLeft: () => turn(-10, 0),
  ArrowRight: () => turn(10, 0),
  ArrowUp: () => turn(0, -10),
  ArrowDown: () => turn(0, 10),
  "+": () => magnify(1.25),
  "=": () => magnify(1.25),
  "-": () => magnify(0.8),
  0: reset,
};
root.addEventListener("keydown", (event) => {
  const isForSlider = event.target === slider && event.key.startsWith("Arrow");
  if (!(event.key in keys) || isForSlider || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  event.stopPropagation();
  keys[event.key]();
});
slider?.addEventListener("input", redraw);
if (slider) redraw();
