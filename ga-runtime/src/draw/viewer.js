const picture = document.querySelector("svg");
const group = document.getElementById("scene");
let [azimuth, elevation] = model.angles;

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
  const project = (p) => [middle + model.zoom * dot(p, right), middle - model.zoom * dot(p, up)];
  const depth = (shape) => shape.points.reduce((sum, point) => sum + dot(point, eye), 0);
  function walk({ shapes, normal, sides }) {
    const near = normal && dot(normal, eye) >= 0 ? 1 : 0;
    if (normal) walk(sides[1 - near]);
    else shapes.sort((a, b) => a.weight - b.weight || depth(a) - depth(b));
    shapes.forEach((shape) => paint(shape, project));
    if (normal) walk(sides[near]);
  }
  group.replaceChildren();
  walk(model.tree);
  for (const { position, text, size, drop } of model.tags) {
    const [x, y] = project(position);
    add("text", { x, y: y + drop, "font-size": size }, text);
  }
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
document.addEventListener("keydown", (event) => {
  const steps = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };
  if (!(event.key in steps)) return;
  event.preventDefault();
  turn(...steps[event.key]);
});
