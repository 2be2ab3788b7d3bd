// Trees. Each subtree has a strip of the width to itself, so no two edges cross, and a node stays
// where it is while the tree grows around it. Nothing recurses: a tree is as deep as its input.

import { svg } from "../base/dom.js";
import { columnsOf, shortened, visible } from "../base/text.js";
import { viewport } from "./viewport.js";

const LEVEL = 42;
const LETTER = 7.9;
const MARGIN = 22;
const LONGEST_TEXT = 18;

/** @param {TreeNode} node */
const captionOf = ({ text }) => shortened(visible(text ?? ""), LONGEST_TEXT);

/** @param {TreeNode} node */
const widthOf = (node) => Math.max(columnsOf(node.label), columnsOf(captionOf(node))) * LETTER + 14;

/**
 * Parents before their children, and otherwise from left to right.
 * @param {Tree} tree
 */
function levelOrder({ nodes, roots }) {
  const order = [...roots];
  for (const node of order) for (const child of nodes[node].children ?? []) order.push(child);
  return order;
}

/**
 * @param {Tree} tree
 * @param {boolean} isBottomUp whether the leaves stand on one line, rather than the roots
 */
function placeNodes(tree, isBottomUp) {
  const order = levelOrder(tree);
  const places = tree.nodes.map(() => ({ x: 0, y: 0, left: 0, strip: 0, depth: 0, height: 0 }));
  /** @type {(node: number) => typeof places} */
  const below = (node) => (tree.nodes[node].children ?? []).map((child) => places[child]);
  /** @type {(row: typeof places) => number} */
  const stripOf = (row) => row.reduce((sum, place) => sum + place.strip, 0);
  /** @type {(row: typeof places, left: number, depth: number) => void} */
  const lineUp = (row, left, depth) => {
    for (const place of row) [place.left, place.depth, left] = [left, depth, left + place.strip];
  };

  for (const node of order.toReversed()) {
    places[node].strip = Math.max(widthOf(tree.nodes[node]) + 6, stripOf(below(node)));
    places[node].height = below(node).reduce((most, it) => Math.max(most, it.height + 1), 0);
  }
  const roots = tree.roots.map((root) => places[root]);
  const levels = roots.reduce((most, root) => Math.max(most, root.height), 0);
  lineUp(roots, MARGIN, 0);
  for (const node of order) {
    const { left, strip, depth } = places[node];
    lineUp(below(node), left + (strip - stripOf(below(node))) / 2, depth + 1);
  }
  for (const node of order.toReversed()) {
    const [place, row, half] = [places[node], below(node), widthOf(tree.nodes[node]) / 2];
    const middle = row.length > 0 ? (row[(row.length - 1) >> 1].x + row[row.length >> 1].x) / 2 : 0;
    const wanted = row.length > 0 ? middle : place.left + place.strip / 2;
    place.x = Math.min(Math.max(wanted, place.left + half), place.left + place.strip - half);
    place.y = MARGIN + LEVEL * (isBottomUp ? levels - place.height : place.depth);
  }
  return { places, width: stripOf(roots) + 2 * MARGIN, height: LEVEL * levels + 2 * MARGIN + 16 };
}

/**
 * @param {{ x: number, y: number }} parent
 * @param {{ x: number, y: number }} child
 */
function branch(parent, child) {
  const corner = Math.sign(child.x - parent.x) * Math.min(8, Math.abs(child.x - parent.x));
  const turn = `H${child.x - corner}q${corner},0 ${corner},8`;
  return `M${parent.x},${parent.y + 11}v8${turn}V${child.y - 11}`;
}

/**
 * Each node's element holds the edges down to its children.
 * @param {string} name
 * @param {Tree} tree
 * @param {boolean} [isBottomUp]
 */
export function treeDrawing(name, tree, isBottomUp = false) {
  const { places, ...size } = placeNodes(tree, isBottomUp);
  const elements = tree.nodes.map((node, index) => {
    const { x, y } = places[index];
    const width = columnsOf(node.label) * LETTER + 14;
    const d = node.children?.map((child) => branch(places[index], places[child])).join("");
    return svg(
      `g.${node.kind}`,
      d && svg("path", { d }),
      svg("rect", { x: x - width / 2, y: y - 11, width, height: 22 }),
      svg("text", { x, y: y + 4.5 }, node.label),
      node.text && svg("text.caption", { x, y: y + 26 }, captionOf(node)),
    );
  });
  const view = viewport(name, size, elements);
  view.element.classList.add("tree");
  /** @param {number} node */
  const reveal = (node) => void requestAnimationFrame(() => view.keepInSight(places[node]));
  return { element: view.element, elements, reveal };
}
