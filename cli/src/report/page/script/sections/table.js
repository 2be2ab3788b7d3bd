// The parsing table, and the error entries that it cites.

import { html, listing, scroller, section } from "../base/dom.js";
import { isPrinting } from "../base/printing.js";
import { nameOf, report } from "../base/report.js";
import { addRoute } from "../base/router.js";
import { columnsOf } from "../base/text.js";
import { cellSelector, grid, gridTable } from "../tables/grid.js";
import { pager } from "../widgets/pager.js";
/** @import { Cell } from "../tables/grid.js" */

const CELLS_ON_A_PAGE = 6000;
/** With more columns than this, a page leaves out those in which it has only defaults. */
const MOST_COLUMNS = 150;
const PRINTED_ROWS = 500;
/** Characters across a sheet of paper, at the size of print.css. */
const PAPER_COLUMNS = 124;

export function tableSection() {
  const isWide = grid.columns.length > MOST_COLUMNS;
  const pages = pager({
    name: "rows",
    items: grid.rows,
    size: Math.max(8, Math.min(100, Math.floor(CELLS_ON_A_PAGE / grid.columns.length))),
    printed: PRINTED_ROWS,
    label: grid.rowName,
    draw(rows) {
      const columns = isWide ? columnsInUse(rows) : grid.columns;
      return isPrinting() ? bands(rows, columns) : scroller(grid.title, gridTable(rows, columns));
    },
  });
  /** @param {number} row */
  const revealRow = (row) => pages.reveal(grid.rows.indexOf(row), `[data-row="${row}"] > th`);
  addRoute("row", revealRow);
  addRoute("cell", (row, column) => {
    return pages.reveal(grid.rows.indexOf(row), cellSelector(row, column)) ?? revealRow(row);
  });
  const notes = [
    grid.legend,
    report.conflicts.length > 0 && " In a conflict, what is struck out lost.",
    isWide && " Columns that are empty on this page are left out.",
  ];
  return section("table", grid.title, html("p.lead", notes), pages.element, entryList());
}

/** @param {Cell | undefined} cell */
const isOwn = (cell) => cell !== undefined && cell.kind !== "default";

/** @param {number[]} rows */
function columnsInUse(rows) {
  const used = new Set();
  for (const row of rows) {
    for (const [column, cell] of grid.cellsOf(row)) if (isOwn(cell)) used.add(column);
  }
  return grid.columns.filter((column) => used.has(column));
}

/**
 * The table cut into strips as wide as the paper, each without the rows that have only defaults.
 * @param {number[]} rows
 * @param {SymbolId[]} columns
 */
function bands(rows, columns) {
  const cells = rows.map(grid.cellsOf);
  /** @type {(texts: string[]) => number} */
  const widest = (texts) => texts.reduce((most, it) => Math.max(most, columnsOf(it)), 3) + 2;
  const room = PAPER_COLUMNS - widest([grid.rowTitle, ...rows.map(grid.rowName)]);
  /** @type {SymbolId[][]} */
  const strips = [];
  let used = Infinity;
  for (const column of columns) {
    const texts = cells.map((row) => textOf(row.get(column)));
    const width = widest([nameOf(column), ...texts]);
    if (used + width > room) {
      strips.push([]);
      used = 0;
    }
    strips[strips.length - 1].push(column);
    used += width;
  }
  const tables = strips.map((strip) => {
    const filled = rows.filter((_, index) => strip.some((it) => isOwn(cells[index].get(it))));
    return gridTable(strips.length > 1 ? filled : rows, strip);
  });
  const note = "The table is in strips, each without the rows that are blank or all default there.";
  return [strips.length > 1 && html("p.lead", note), tables];
}

/** @param {Cell | undefined} cell */
function textOf(cell) {
  const rejected = cell?.rejected?.map((draw) => [" ", draw()]);
  return html("td", cell?.draw(), rejected).textContent ?? "";
}

function entryList() {
  const rows = report.entries.map(({ message, remedy }, index) => {
    const name = html("th.code.entry", { scope: "row" }, `e${index + 1}`);
    return html("tr", name, html("td", message), html("td.code", remedy));
  });
  addRoute("entry", (number) => rows[number - 1]);
  if (rows.length === 0) return null;
  return [
    html("h3", "Error entries"),
    listing("Error entries", ["Entry", "Message", "Remedy"], rows),
  ];
}
