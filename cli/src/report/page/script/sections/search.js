// Finding a state by its number, or by a rule or token that it is about.

import { fill, html } from "../base/dom.js";
import { folded, productionText, stateLink, symbolLink } from "../base/links.js";
import { isToken, lrStates, nameOf, ownRules, report, ruleOfSymbol } from "../base/report.js";
import { statesAfter, statesWithin, symbolOfRule } from "../base/report.js";

const MOST_RESULTS = 10;

/**
 * The symbols whose names have the query in them: equal ones first, then the shortest.
 * @param {string} query
 */
function matchingSymbols(query) {
  /** @param {SymbolId} symbol */
  const rank = (symbol) => {
    const name = nameOf(symbol);
    return name === query || name.replace(/^['"<]|['">]$/g, "") === query ? 0 : name.length;
  };
  return [...ownRules(report.grammar).map(symbolOfRule), ...report.terminals]
    .filter((symbol) => nameOf(symbol).toLowerCase().includes(query.toLowerCase()))
    .sort((a, b) => rank(a) - rank(b));
}

/** @param {string} query */
function searchResults(query) {
  const number = Number(/^(?:state\s*|[is])?(\d+)$/i.exec(query)?.[1]);
  const symbols = matchingSymbols(query);
  const rows = symbols.slice(0, MOST_RESULTS).map((symbol) => {
    const states = isToken(symbol) ? statesAfter(symbol) : statesWithin(ruleOfSymbol(symbol));
    const words = isToken(symbol) ? "leads to states " : "in states ";
    const links = states.length > 0 && html("div.faint", words, folded(states, stateLink, 10));
    return html("li", symbolLink(symbol), links);
  });
  if (lrStates[number]) {
    const [production, dot] = lrStates[number].kernel[0];
    const link = html("a", { href: `#state-${number}` }, `State ${number}`);
    rows.unshift(html("li", link, html("div.faint", productionText(production, dot))));
  }
  const hidden = symbols.length - MOST_RESULTS;
  if (hidden > 0) rows.push(html("li.faint", `${hidden} more: type more of the name`));
  return rows.length > 0 ? rows : html("li.faint", "Nothing has that name or number.");
}

export function searchBox() {
  const field = document.createElement("input");
  const hint = lrStates.length > 0 ? "Find a state, rule or token" : "Find a rule or token";
  Object.assign(field, { type: "search", placeholder: hint, ariaLabel: hint, spellcheck: false });
  const results = html("ul.results", { hidden: true });
  const box = html("div.search", { role: "search" }, field, results);

  function update() {
    const query = field.value.trim();
    results.hidden = query === "";
    fill(results, query !== "" && searchResults(query));
  }

  field.addEventListener("input", update);
  field.addEventListener("focus", update);
  box.addEventListener("keydown", ({ key, target, isComposing }) => {
    if (isComposing) return;
    if (key === "Enter" && target === field) results.querySelector("a")?.click();
    if (key === "Escape") results.hidden = true;
  });
  for (const event of ["focusin", "pointerdown"]) {
    document.addEventListener(event, ({ target }) => {
      if (target instanceof Node && !box.contains(target)) results.hidden = true;
    });
  }
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === field) return;
    event.preventDefault();
    field.select();
    field.focus();
  });
  return box;
}
