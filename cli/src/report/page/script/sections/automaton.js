// The LR automaton: drawn whole if it is small, and one state's neighbourhood in any case.

import { fill, html, section } from "../base/dom.js";
import { productionText } from "../base/links.js";
import { END, conflictsIn, lazyIndex, lrStates, nameOf, report } from "../base/report.js";
import { addRoute } from "../base/router.js";
import { range } from "../base/text.js";
import { automatonDrawing } from "../widgets/drawing.js";
import { neighbourhood } from "../widgets/neighbourhood.js";
import { pager } from "../widgets/pager.js";
import { stateCard, stateDetails } from "./state.js";

/** @param {number} state */
function successorsOf(state) {
  return [...report.lists[lrStates[state].gotos], ...report.lists[lrStates[state].shifts]];
}

/** @type {(state: number) => number[]} */
const predecessorsOf = lazyIndex((enter) => {
  for (const state of lrStates.keys()) for (const next of successorsOf(state)) enter(next, state);
});

/**
 * For each state, the one before it on a shortest path from a start state.
 * @param {number} starts
 */
function shortestPaths(starts) {
  const parents = new Map(range(0, starts).map((start) => [start, start]));
  for (const state of parents.keys()) {
    for (const next of successorsOf(state)) if (!parents.has(next)) parents.set(next, state);
  }
  return parents;
}

/** @param {LrTable} table */
export function automatonSection({ drawing, starts }) {
  const isFaulty = (/** @type {number} */ state) => conflictsIn(state).length > 0;
  const whole =
    drawing &&
    automatonDrawing("The automaton", drawing, { shape: "box", route: "state", isFaulty });
  const inspector = html("div.inspector", { id: "state" });
  const parents = shortestPaths(starts);

  /** @param {number} state */
  function inspect(state) {
    if (!lrStates[state]) return null;
    const prefix = [];
    for (let at = state; at >= starts; at = parents.get(at) ?? 0) prefix.push(symbolInto(at));
    const card = stateCard(state, stateDetails(state, prefix.reverse()));
    const before = {
      edges: predecessorsOf(state),
      describe: (/** @type {number} */ it) => neighbour(it, state),
    };
    const after = {
      edges: successorsOf(state),
      describe: (/** @type {number} */ it) => neighbour(it, it),
    };
    fill(inspector, neighbourhood(card, before, after));
    whole?.select(state);
    return inspector;
  }

  inspect(0);
  addRoute("state", inspect);
  const lead = whole
    ? [
        "Each path from state 0 spells a viable prefix. ",
        drawing.nodes.some((it) => it.isReference) &&
          "A dashed box stands for the state that it names. ",
        html("span.screen-only", "Choose a state to see it with its neighbours."),
      ]
    : [
        "This automaton is too large to draw whole. ",
        html(
          "span.screen-only",
          "Here is one state with its neighbours: follow an edge, or find a state by number, rule or token in the bar above.",
        ),
      ];
  return section(
    "automaton",
    "Automaton",
    html("p.lead", lead),
    whole?.element,
    inspector,
    html("h3", "Item sets"),
    itemSets(),
  );
}

/** @param {number} state */
const symbolInto = (state) => lrStates[state].symbol ?? END;

/**
 * @param {number} id
 * @param {number} target the end of the edge, which decides its label
 */
function neighbour(id, target) {
  const [[production, dot], ...others] = lrStates[id].kernel;
  const summary =
    productionText(production, dot) + (others.length > 0 ? ` (+${others.length})` : "");
  return { href: `#state-${id}`, id, summary, label: nameOf(symbolInto(target)) };
}

function itemSets() {
  return pager({
    name: "states",
    items: [...lrStates.keys()],
    size: lrStates.length > 36 ? 12 : 36,
    printed: 300,
    label: String,
    draw: (states) =>
      html(
        "div.item-sets",
        states.map((state) => stateCard(state)),
      ),
  }).element;
}
