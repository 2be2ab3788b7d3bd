// The stack, the remaining input and the table's cell, as the stepper shows them.

import { centreInScroller, html, scroller } from "../base/dom.js";
import { stateLink, symbolLink } from "../base/links.js";
import { report } from "../base/report.js";
import { kernelItems } from "../sections/state.js";
import { cellSelector, grid, gridTable } from "../tables/grid.js";
import { remainingOf, stackOf } from "./moment.js";

const SHOWN_FRAMES = 60;
const SHOWN_TOKENS = 60;

/**
 * @param {Parse} parse
 * @param {Step} step
 */
export function stackPanel(parse, step) {
  const { frames, isCut } = stackOf(parse, step, SHOWN_FRAMES);
  const firstTaken = frames.length - takenFromStack(step.action);
  const boxes = frames.map(({ symbol, state }, index) => {
    const name = html("span", symbol === undefined ? "\u00a0" : symbolLink(symbol));
    return html(
      index < firstTaken ? "li" : "li.active",
      name,
      state !== undefined && stateLink(state),
    );
  });
  return html("ol.boxes", isCut && html("li.cut", "…"), boxes);
}

/** @param {Action} action */
function takenFromStack(action) {
  if (action.kind === "reduce") return report.grammar.productions[action.production].symbols.length;
  return ["expand", "match", "pop"].includes(action.kind) ? 1 : 0;
}

/**
 * @param {Parse} parse
 * @param {Step} step
 */
export function inputPanel(parse, step) {
  const boxes = remainingOf(parse, step, SHOWN_TOKENS).map((word) => html("li", word));
  boxes[0].classList.add(step.isInserted ? "inserted" : "active");
  boxes[0].classList.toggle("skipped", step.action.kind === "skip");
  return html("ol.boxes", boxes);
}

/**
 * A run of `count` items with `wanted` as near its middle as can be.
 * @param {number[]} items
 * @param {number} wanted
 * @param {number} count
 */
function around(items, wanted, count) {
  const first = Math.min(items.indexOf(wanted) - (count >> 1), items.length - count);
  return items.slice(Math.max(0, first)).slice(0, count);
}

/** @param {Step} step */
export function cellPanel({ row, lookahead }) {
  if (row === undefined || !grid.rows.includes(row)) {
    return html("p.faint", "This move takes nothing from the table.");
  }
  const count = report.table.kind === "ll" ? 3 : report.terminals.length > 8 ? 5 : 8;
  const table = gridTable(around(grid.rows, row, 5), around(report.terminals, lookahead, count));
  table.querySelector(".groups")?.remove();
  const cell = table.querySelector(cellSelector(row, lookahead));
  cell?.classList.add("in-use");
  centreInScroller(cell, "left");
  return [
    scroller("The cell in use", table),
    html("a.aside", { href: `#cell-${row}-${lookahead}` }, "Show in the whole table"),
    report.table.kind === "lr" && [
      html("h4", "Kernel of state ", stateLink(row)),
      kernelItems(row),
    ],
  ];
}
