// The conflicts by cause, each with its two readings side by side.

import { html, joined, section, withCode } from "../base/dom.js";
import { folded } from "../base/links.js";
import { nameOf, report } from "../base/report.js";
import { addRoute } from "../base/router.js";
import { capitalised } from "../base/text.js";
import { grid } from "../tables/grid.js";
import { pager } from "../widgets/pager.js";
import { treeDrawing } from "../widgets/tree.js";

export function conflictsSection() {
  const pages = pager({
    name: "causes",
    items: report.conflicts,
    size: 10,
    printed: 200,
    draw: (groups, first) => groups.map((group, index) => conflictCard(group, first + index + 1)),
  });
  addRoute("conflict", (number) => pages.reveal(number - 1, `[data-conflict="${number}"]`));
  const lead = "Cells of the table that have more than one action, grouped by their cause.";
  return section("conflicts", "Conflicts", html("p.lead", lead), pages.element);
}

/**
 * @param {ConflictGroup} group
 * @param {number} number
 */
function conflictCard({ title, cells, explanation, readings, advice, state }, number) {
  /** @param {[number, number]} cell */
  const cellLink = ([row, token]) => {
    return html(
      "a.chip",
      { href: `#cell-${row}-${token}` },
      grid.rowName(row),
      html("span.faint", " on "),
      nameOf(token),
    );
  };
  return html(
    "article.conflict-card",
    { "data-conflict": number },
    html(
      "header",
      html("span.badge.bad", number),
      html("h4", withCode(title)),
      state !== undefined && html("a.aside", { href: `#state-${state}` }, `state ${state}`),
    ),
    html(
      "p",
      html("span.faint", cells.length > 1 ? "Cells " : "Cell "),
      folded(cells, cellLink, 8),
    ),
    explanation.map((line) => html("p", prose(line))),
    html("div.readings", readings.map(readingFigure)),
    advice.map((line) => html("p.advice", prose(line))),
  );
}

/**
 * A diagnostic's note, in which an indented line is code.
 * @param {string} note
 */
function prose(note) {
  const lines = capitalised(note).split("\n");
  return joined(
    lines.map((it) => (it.startsWith("  ") ? html("code", it) : withCode(it))),
    "\n",
  );
}

/**
 * @param {Reading} reading
 * @param {number} index
 */
function readingFigure({ action, sentence, tree }, index) {
  const choice = index === 0 ? html("span.badge.good", "chosen") : html("span.badge", "rejected");
  return html(
    "figure",
    html("figcaption", choice, " ", withCode(action)),
    sentence && html("p.code", sentence),
    treeDrawing(`Derivation: ${action}`, tree).element,
  );
}
