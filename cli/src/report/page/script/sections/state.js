// One LR state: its items, and what it does other than go to another state.

import { html, joined } from "../base/dom.js";
import { conflictLink, entryLink, folded, productionLine, productionLink } from "../base/links.js";
import { symbolLink, tokenSet } from "../base/links.js";
import { isPrinting } from "../base/printing.js";
import { END, conflictsIn, lrStates, report } from "../base/report.js";
import { counted } from "../base/text.js";
/** @import { Content } from "../base/dom.js" */

const OPEN_CLOSURE = 24;
/** An automaton with more states than this is printed with its kernels alone. */
const PRINTED_WITH_CLOSURES = 100;
const FEW_LOOKAHEADS = 8;

/**
 * @param {number} production
 * @param {number} dot
 * @param {ListId | null} lookaheads
 */
function itemRow(production, dot, lookaheads) {
  const tokens =
    lookaheads !== null && html("span.lookaheads", tokenSet(lookaheads, FEW_LOOKAHEADS));
  return html("li", productionLine(production, { dot }), tokens);
}

/** @param {number} state */
export function kernelItems(state) {
  return html(
    "ul.items",
    lrStates[state].kernel.map((item) => itemRow(...item)),
  );
}

/**
 * The items that the kernel implies. Many are drawn only when asked for.
 * @param {number} state
 */
function closureItems(state) {
  const items = lrStates[state].implied.flatMap(([rule, lookaheads]) => {
    return report.grammar.rules[rule].productions.map((production) => ({ production, lookaheads }));
  });
  const draw = () =>
    html(
      "ul.items.implied",
      items.map((it) => itemRow(it.production, 0, it.lookaheads)),
    );
  if (items.length === 0) return null;
  const isOpen = isPrinting()
    ? lrStates.length <= PRINTED_WITH_CLOSURES
    : items.length <= OPEN_CLOSURE;
  if (isOpen) return draw();
  const details = html(
    "details.closure",
    html("summary", `${counted(items.length, "item")} by closure`),
  );
  details.addEventListener("toggle", () => details.append(draw()), { once: true });
  return details;
}

/**
 * @param {number} state
 * @param {...Content} more
 */
export function stateCard(state, ...more) {
  const groups = new Set(conflictsIn(state).map(({ group }) => group));
  return html(
    "article.state-card",
    html(
      "header",
      html("h4", html("a", { href: `#state-${state}` }, `State ${state}`)),
      [...groups].map(conflictLink),
      html("a.aside", { href: `#row-${state}` }, "table row"),
    ),
    kernelItems(state),
    closureItems(state),
    more,
  );
}

/**
 * @param {number} id
 * @param {SymbolId[]} prefix a shortest path to it
 */
export function stateDetails(id, prefix) {
  const state = lrStates[id];
  /** @type {(tokens: number[]) => Content} */
  const on = (tokens) => [" on ", folded(tokens, (it) => symbolLink(it), FEW_LOOKAHEADS)];
  /** @type {(term: string, ...content: Content[]) => Content} */
  const fact = (term, ...content) => [html("dt", term), html("dd", content)];
  const reductions = state.reductions.filter(([, tokens]) => report.lists[tokens].length > 0);
  return html(
    "dl.actions",
    fact("Reached by", prefix.length > 0 ? joined(prefix.map((it) => symbolLink(it))) : "ε"),
    state.accepts && fact("Accepts", on([END])),
    reductions.map(([it, tokens]) => fact("Reduces", productionLink(it), on(report.lists[tokens]))),
    state.default !== undefined && fact("By default", productionLink(state.default)),
    state.entries?.map(([it, tokens]) =>
      fact("Error entry", entryLink(it), on(report.lists[tokens])),
    ),
    state.resolutions?.map(([production, outcome, tokens]) => {
      const choice = { shift: "shift, not ", reduce: "no shift, but ", error: "an error, not " };
      return fact(
        "Precedence",
        choice[outcome],
        productionLink(production),
        on(report.lists[tokens]),
      );
    }),
    [...Map.groupBy(state.rejected ?? [], ([, production]) => production)].map(([lost, cells]) => {
      return fact(
        "In conflict",
        html("s", productionLink(lost)),
        on(cells.map(([token]) => token)),
      );
    }),
  );
}
