// ACTION and GOTO.

import { html } from "../base/dom.js";
import { entryLink, productionLink, stateLink } from "../base/links.js";
import { END, isToken, ownRules, report, symbolOfRule } from "../base/report.js";
/** @import { Cell, Grid } from "./grid.js" */

/** @param {number} production */
function reduction(production) {
  return productionLink(production, `r${production}`);
}

/**
 * @param {LrTable} table
 * @param {number} row
 */
function lrCells({ states }, row) {
  const { shifts, gotos, reductions, default: fallback, ...state } = states[row];
  /** @type {Map<SymbolId, Cell>} */
  const cells = new Map();
  /** @type {(columns: SymbolId[], kind: Cell["kind"], draw: Cell["draw"]) => void} */
  const put = (columns, kind, draw) => columns.forEach((it) => cells.set(it, { kind, draw }));

  if (fallback !== undefined) put(report.terminals, "default", () => reduction(fallback));
  const forbidden = { title: "An error, by %nonassoc" };
  put(state.forbidden ?? [], "entry", () => html("span", forbidden, "err"));
  for (const [entry, tokens] of state.entries ?? []) {
    put(report.lists[tokens], "entry", () => entryLink(entry));
  }
  for (const [production, tokens] of reductions) {
    put(report.lists[tokens], "reduce", () => reduction(production));
  }
  for (const target of report.lists[shifts]) {
    const draw = () => html("a", { href: `#state-${target}` }, `s${target}`);
    put([states[target].symbol ?? END], "shift", draw);
  }
  for (const target of report.lists[gotos]) {
    put([states[target].symbol ?? END], "goto", () => stateLink(target));
  }
  if (state.accepts) put([END], "accept", () => "acc");
  for (const [token, production] of state.rejected ?? []) {
    const cell = cells.get(token);
    if (cell) (cell.rejected ??= []).push(() => reduction(production));
  }
  return cells;
}

/**
 * @param {LrTable} table
 * @returns {Grid}
 */
export function lrGrid(table) {
  return {
    title: "ACTION and GOTO",
    legend:
      "s4 shifts and goes to state 4; r2 reduces by production 2. A faint reduction is the " +
      "state's default, which fills cells that textbooks leave blank.",
    rowTitle: "State",
    rows: [...table.states.keys()],
    columns: [...report.terminals, ...ownRules(report.grammar).map(symbolOfRule)],
    groupOf: (column) => (isToken(column) ? "ACTION" : "GOTO"),
    rowName: String,
    rowLink: stateLink,
    cellsOf: (row) => lrCells(table, row),
  };
}
