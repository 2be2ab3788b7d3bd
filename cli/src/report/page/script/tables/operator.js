// The table of precedence relations.

import { symbolLink } from "../base/links.js";
import { nameOf, report } from "../base/report.js";
/** @import { Cell, Grid } from "./grid.js" */

/**
 * @param {OperatorTable} table
 * @param {number} left
 */
function operatorCells({ relations, rejected }, left) {
  /** @type {Map<SymbolId, Cell>} */
  const cells = new Map();
  for (const right of report.terminals) {
    const sign = relations[left][right];
    if (sign !== " ")
      cells.set(right, { kind: sign === ">" ? "reduce" : "shift", draw: () => sign });
  }
  for (const [, right, sign] of rejected.filter(([row]) => row === left)) {
    const cell = cells.get(right);
    if (cell) (cell.rejected ??= []).push(() => sign);
  }
  return cells;
}

/**
 * @param {OperatorTable} table
 * @returns {Grid}
 */
export function operatorGrid(table) {
  return {
    title: "Precedence relations",
    legend:
      "The row is the topmost token of the stack, and the column the next token of the input. " +
      "On < and = the parser shifts, on > it reduces, and a blank cell is an error.",
    rowTitle: "Stack",
    rows: report.terminals,
    columns: report.terminals,
    rowName: (token) => nameOf(token),
    rowLink: (token) => symbolLink(token),
    cellsOf: (token) => operatorCells(table, token),
  };
}
