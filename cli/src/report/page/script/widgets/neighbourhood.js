// One state between the states that lead to it and those it leads to.

import { button, fill, html, svg } from "../base/dom.js";
import { arrow } from "./drawing.js";
/** @import { Content } from "../base/dom.js" */

/**
 * @typedef {object} Neighbour
 * @property {string} href
 * @property {number} id
 * @property {string} summary
 * @property {string} label what is on the edge
 */

/** The height of a neighbour with its gap, and the width of a fan of edges, as in states.css. */
const ROW = 46;
const FAN = 56;
const FIRST_NEIGHBOURS = 8;

/**
 * @template Edge
 * @param {Content} centre
 * @param {{ edges: Edge[], describe: (edge: Edge) => Neighbour }} before
 * @param {{ edges: Edge[], describe: (edge: Edge) => Neighbour }} after
 */
export function neighbourhood(centre, before, after) {
  return html(
    "div.neighbourhood",
    side("before", "Comes from", before),
    html("div.centre", centre),
    side("after", "Goes to", after),
  );
}

/**
 * @template Edge
 * @param {"before" | "after"} direction
 * @param {string} title
 * @param {{ edges: Edge[], describe: (edge: Edge) => Neighbour }} neighbours
 */
function side(direction, title, { edges, describe }) {
  const element = html(`div.side.${direction}`);
  /** @param {number} count */
  function draw(count) {
    const cards = edges.slice(0, count).map(describe).map(neighbourCard);
    const more = button(`Show all ${edges.length}`, () => {
      draw(edges.length);
      element.querySelectorAll("a")[count].focus();
    });
    const list = html("div.neighbours", cards, edges.length > count && more);
    if (edges.length === 0) list.append(html("p.faint", "no state"));
    fill(element, html("h4", title), list, fan(direction, cards.length));
  }
  draw(FIRST_NEIGHBOURS);
  return element;
}

/** @param {Neighbour} neighbour */
function neighbourCard({ href, id, summary, label }) {
  return html(
    "a.neighbour",
    { href, title: `${label}\n${summary}` },
    html("span.label", label),
    html("span.number", id),
    html("span.summary", summary),
  );
}

/**
 * The edges between a column of neighbours and the heading of the state.
 * @param {"before" | "after"} direction
 * @param {number} count
 */
function fan(direction, count) {
  const hub = ROW / 2 - 3;
  const edges = Array.from({ length: count }, (_, index) => {
    const [from, to] = direction === "before" ? [hub + ROW * index, hub] : [hub, hub + ROW * index];
    const trunk = FAN * 0.4;
    const turn = Math.sign(to - from) * 20;
    /** @type {[number, number][]} */
    const bend = [
      [trunk, from],
      [trunk, from + turn],
      [trunk, to - turn],
      [trunk, to],
    ];
    return svg(
      "g.edge",
      arrow([[0, from], [trunk - 20, from], ...bend, [trunk + 20, to], [FAN, to]]),
    );
  });
  return svg("svg.fan", { width: FAN, height: ROW * count, "aria-hidden": "true" }, edges);
}
