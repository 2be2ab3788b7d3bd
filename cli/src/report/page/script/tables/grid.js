// Any part of the parsing table as an HTML table, whatever the method.

import { html } from "../base/dom.js";
import { conflictLink, symbolLink } from "../base/links.js";
import { conflictsIn, report } from "../base/report.js";
import { llGrid } from "./ll.js";
import { lrGrid } from "./lr.js";
import { operatorGrid } from "./operator.js";
/** @import { Content } from "../base/dom.js" */

/**
 * @typedef {object} Cell
 * @property {"shift" | "reduce" | "goto" | "accept" | "default" | "entry" | "synch"} kind
 * @property {() => Content} draw
 * @property {(() => Content)[]} [rejected] what lost a conflict here
 */

/**
 * @typedef {object} Grid
 * @property {string} title
 * @property {string} legend
 * @property {string} rowTitle
 * @property {number[]} rows
 * @property {SymbolId[]} columns
 * @property {(column: SymbolId) => string} [groupOf] the heading over a run of columns
 * @property {(row: number) => string} rowName
 * @property {(row: number) => Content} rowLink
 * @property {(row: number) => Map<SymbolId, Cell>} cellsOf
 */

/** @param {Report["table"]} table */
function gridOf(table) {
  if (table.kind === "lr") return lrGrid(table);
  return table.kind === "ll" ? llGrid(table) : operatorGrid(table);
}

/** @type {Grid} */
export const grid = gridOf(report.table);

/**
 * @param {number[]} rows
 * @param {SymbolId[]} columns
 */
export function gridTable(rows, columns) {
  const groups = [...Map.groupBy(columns, (column) => grid.groupOf?.(column) ?? "")];
  const firsts = new Set(groups.map(([, members]) => members[0]));
  const titles = groups.map(([title, { length }]) => html("th.first", { colspan: length }, title));
  const headings = columns.map((column) => {
    return html(firsts.has(column) ? "th.first" : "th", { scope: "col" }, symbolLink(column));
  });
  const head = html(
    "thead",
    grid.groupOf && html("tr.groups", html("th"), titles),
    html("tr", html("th", { scope: "col" }, grid.rowTitle), headings),
  );
  const body = rows.map((row) => {
    const cells = grid.cellsOf(row);
    const heading = html("th", { scope: "row" }, grid.rowLink(row));
    const drawn = columns.map((it) => gridCell(row, it, cells.get(it), firsts.has(it)));
    return html("tr", { "data-row": row }, heading, drawn);
  });
  return html(`table.grid.${report.table.kind}`, head, html("tbody", body));
}

/**
 * @param {number} row
 * @param {SymbolId} column
 * @param {Cell | undefined} cell
 * @param {boolean} isFirst
 */
function gridCell(row, column, cell, isFirst) {
  const element = html(isFirst ? "td.first" : "td", { "data-column": column }, cell?.draw());
  if (cell) element.classList.add(cell.kind);
  const conflict = conflictsIn(row).find(({ token }) => token === column);
  if (conflict) {
    const link = conflictLink(conflict.group);
    [link.ariaLabel, link.title, link.textContent] = [
      link.textContent,
      link.textContent ?? "",
      "!",
    ];
    element.classList.add("conflict");
    element.append(...(cell?.rejected ?? []).map((draw) => html("s", draw())), link);
  }
  return element;
}

/**
 * @param {number} row
 * @param {SymbolId} column
 */
export const cellSelector = (row, column) => `[data-row="${row}"] > [data-column="${column}"]`;
