// An automaton whose layout came with the data. The measures here are those of drawing.rs.

import { svg } from "../base/dom.js";
import { columnsOf } from "../base/text.js";
import { viewport } from "./viewport.js";

const COLUMN = 7.3;
const LINE = 16;
const HEADING = 22;
const PADDING = 9;
const RADIUS = 16;

/**
 * @param {string} name
 * @param {Drawing} drawing
 * @param {object} style
 * @param {"box" | "circle"} style.shape
 * @param {string} [style.route] what a click on a state leads to
 * @param {(state: number) => boolean} [style.isFaulty]
 */
export function automatonDrawing(name, drawing, { shape, route, isFaulty }) {
  const edges = drawing.edges.map(drawEdge);
  const nodes = drawing.nodes.map((node) => {
    const link = route && { href: `#${route}-${node.id}`, "aria-label": `State ${node.id}` };
    const draw = node.isReference ? drawReference : shape === "box" ? drawBox : drawCircle;
    const element = svg(route ? "a" : "g", link, draw(node), drawStart(node, shape));
    if (node.isReference) element.tabIndex = -1;
    element.classList.toggle("faulty", isFaulty?.(node.id) ?? false);
    for (const event of ["pointerenter", "focus"])
      element.addEventListener(event, () => light(node));
    for (const event of ["pointerleave", "blur"]) element.addEventListener(event, () => light());
    return element;
  });

  /** @param {DrawnNode} [node] whose edges stand out */
  function light(node) {
    view.picture.classList.toggle("lighting", node !== undefined);
    drawing.edges.forEach(({ from, to }, index) => {
      edges[index].classList.toggle(
        "lit",
        [from, to].some((it) => drawing.nodes[it].id === node?.id),
      );
    });
  }

  const view = viewport(name, drawing, [edges, nodes]);
  view.element.classList.add("automaton");
  return {
    element: view.element,
    /** @param {number} state */
    select(state) {
      drawing.nodes.forEach((node, index) => {
        nodes[index].classList.toggle("selected", node.id === state);
        if (node.id === state && !node.isReference)
          requestAnimationFrame(() => view.keepInSight(node));
      });
    },
  };
}

/** @param {DrawnNode} node */
function drawBox({ id, x, y, width, height, lines, kernel, isAccepting }) {
  const [left, right, top] = [x - width / 2, x + width / 2, y - height / 2];
  const texts = lines.map(([text, remark], index) => {
    const baseline = top + HEADING + LINE * index + 12;
    const end = { x: right - PADDING, y: baseline, "text-anchor": "end" };
    const kind = index < kernel ? "text" : "text.implied";
    return [svg(kind, { x: left + PADDING, y: baseline }, text), svg("text.remark", end, remark)];
  });
  const corner = { x: right - PADDING, y: top + 16, "text-anchor": "end" };
  return [
    svg("rect.shape", { x: left, y: top, width, height, rx: 7 }),
    svg("text.name", { x: left + PADDING, y: top + 16 }, "I", svg("tspan", { dy: 2 }, id)),
    isAccepting && svg("text.accepts", corner, "accept"),
    texts,
  ];
}

/** @param {DrawnNode} node */
function drawReference({ id, x, y, width, height }) {
  return [
    svg("rect.shape.reference", { x: x - width / 2, y: y - height / 2, width, height, rx: 5 }),
    svg("text.name", { x, y: y + 3, "text-anchor": "middle" }, "I", svg("tspan", { dy: 2 }, id)),
  ];
}

/**
 * A circle, or for an accepting state a double one, stretched around the name of its token.
 * @param {DrawnNode} node
 */
function drawCircle({ id, x, y, width, height, lines, isAccepting }) {
  /** @param {number} inset */
  const outline = (inset) => {
    const corner = { x: x - width / 2 + inset, y: y - height / 2 + inset, rx: RADIUS - inset };
    return svg("rect.shape", corner, { width: width - 2 * inset, height: height - 2 * inset });
  };
  const token = lines.map(([text]) => svg("tspan.accepts", ` ${text}`));
  const label = svg("text", { x, y: y + 4, "text-anchor": "middle" }, id, token);
  return [outline(0), isAccepting && outline(3), label];
}

/**
 * @param {DrawnNode} node
 * @param {"box" | "circle"} shape
 */
function drawStart({ x, y, width, height, isStart }, shape) {
  const [tip, level] = [x - width / 2, shape === "box" ? y - height / 2 + 12 : y];
  return (
    isStart &&
    svg(
      "g.edge",
      arrow([
        [tip - 20, level],
        [tip, level],
      ]),
    )
  );
}

/** @param {DrawnEdge} edge */
function drawEdge({ label, x, y, points }) {
  const width = columnsOf(label) * COLUMN + 6;
  return svg(
    "g.edge",
    arrow(points),
    svg("rect", { x: x - width / 2, y: y - LINE / 2, width, height: LINE, rx: 4 }),
    svg("text", { x, y: y + 4, "text-anchor": "middle" }, label),
  );
}

/**
 * A line that rounds each corner of `points`, with a head at its end.
 * @param {[number, number][]} points
 */
export function arrow(points) {
  /** @type {(from: number) => string} */
  const halfway = (from) =>
    [0, 1].map((it) => (points[from][it] + points[from + 1][it]) / 2).join();
  const bends = points.slice(1, -1).map((corner, index) => `Q${corner} ${halfway(index + 1)}`);
  const [[lastX, lastY], [x, y]] = points.slice(-2);
  const degrees = (Math.atan2(y - lastY, x - lastX) * 180) / Math.PI;
  const transform = `translate(${x} ${y}) rotate(${degrees})`;
  return [
    svg("path.shaft", { d: `M${points[0]}L${halfway(0)}${bends.join("")}L${x},${y}` }),
    svg("path.head", { d: "M0,0L-8,-3.5L-8,3.5Z", transform }),
  ];
}
