// The predictive table.

import { entryLink, productionLink, ruleLink } from "../base/links.js";
import { ownRules, report } from "../base/report.js";
/** @import { Cell, Grid } from "./grid.js" */

/** With more columns than this, a cell has a production's number in place of its text. */
const MOST_SPELLED_COLUMNS = 16;

/** @param {number} production */
function expansion(production) {
  if (report.terminals.length <= MOST_SPELLED_COLUMNS) return productionLink(production);
  return productionLink(production, production);
}

/** @param {LlRow} row */
function llCells({ expansions, synch, entries, rejected }) {
  /** @type {Map<SymbolId, Cell>} */
  const cells = new Map();
  /** @type {(tokens: ListId, kind: Cell["kind"], draw: Cell["draw"]) => void} */
  const put = (tokens, kind, draw) => {
    for (const token of report.lists[tokens]) cells.set(token, { kind, draw });
  };
  put(synch, "synch", () => "synch");
  for (const [entry, tokens] of entries) put(tokens, "entry", () => entryLink(entry));
  for (const [production, tokens] of expansions) put(tokens, "reduce", () => expansion(production));
  for (const [token, production] of rejected) {
    const cell = cells.get(token);
    if (cell) (cell.rejected ??= []).push(() => expansion(production));
  }
  return cells;
}

/**
 * @param {LlTable} table
 * @returns {Grid}
 */
export function llGrid(table) {
  return {
    title: "Predictive table",
    legend:
      "A cell has the production that expands its rule before its token. The others are " +
      "errors: at synch the token can follow the rule, so the rule is given up.",
    rowTitle: "Rule",
    rows: ownRules(report.grammar),
    columns: report.terminals,
    rowName: (rule) => report.grammar.rules[rule].name,
    rowLink: (rule) => ruleLink(rule),
    cellsOf: (rule) => llCells(table.rows[rule]),
  };
}
