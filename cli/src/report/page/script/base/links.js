// Symbols, productions, states and sets, each as a link to the place that tells about it.

import { button, fill, html, joined } from "./dom.js";
import { isPrinting } from "./printing.js";
import { isToken, nameOf, report, ruleOfSymbol, symbolOfRule } from "./report.js";
/** @import { Content } from "./dom.js" */

/**
 * What begins the addresses of a grammar's rules and productions.
 * @param {Grammar} grammar
 */
export const prefixOf = (grammar) => (grammar === report.grammar && report.original ? "new-" : "");

/**
 * @param {SymbolId} symbol
 * @param {Grammar} [grammar]
 */
export function symbolLink(symbol, grammar = report.grammar) {
  const name = nameOf(symbol, grammar);
  if (isToken(symbol)) return html("a.token", { href: `#token-${symbol}` }, name);
  // A rule made from EBNF has spaces in its name, and must still look like one symbol.
  const selector = name.includes(" ") ? "a.rule.compound" : "a.rule";
  return html(selector, { href: `#${prefixOf(grammar)}rule-${ruleOfSymbol(symbol)}` }, name);
}

/**
 * @param {number} rule
 * @param {Grammar} [grammar]
 */
export const ruleLink = (rule, grammar) => symbolLink(symbolOfRule(rule), grammar);

/** @param {number} state */
export function stateLink(state) {
  return html("a.state", { href: `#state-${state}`, title: `State ${state}` }, state);
}

/** @param {number} group */
export function conflictLink(group) {
  return html("a.badge.bad", { href: `#conflict-${group + 1}` }, `conflict ${group + 1}`);
}

/** @param {number} entry */
export function entryLink(entry) {
  const title = report.entries[entry].message;
  return html("a.entry", { href: `#entry-${entry + 1}`, title }, `e${entry + 1}`);
}

/**
 * @param {number} production
 * @param {Content} [label]
 */
export function productionLink(production, label = productionText(production)) {
  const href = `#${prefixOf(report.grammar)}production-${production}`;
  return html("a.production", { href, title: productionText(production) }, label);
}

/**
 * `E → E + T`.
 * @param {number} production
 * @param {number} [dot]
 */
export function productionText(production, dot) {
  const { rule, symbols } = report.grammar.productions[production];
  const words = symbols.map((symbol) => nameOf(symbol));
  if (dot !== undefined) words.splice(dot, 0, "•");
  return `${report.grammar.rules[rule].name} → ${words.join(" ") || "ε"}`;
}

/**
 * A production or an item, with a link on each symbol.
 * @param {number} production
 * @param {{ dot?: number, grammar?: Grammar }} [options]
 */
export function productionLine(production, { dot, grammar = report.grammar } = {}) {
  const { rule, symbols } = grammar.productions[production];
  const words = symbols.map((symbol) => symbolLink(symbol, grammar));
  if (dot !== undefined) words.splice(dot, 0, html("span.dot", "•"));
  const body = words.length > 0 ? joined(words) : "ε";
  return html("span.line", ruleLink(rule, grammar), html("span.faint", " → "), body);
}

/**
 * The first few of a list, and a button for the rest.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => Content} draw
 * @param {number} few
 */
export function folded(items, draw, few) {
  const list = html("span.folded");
  const unfold = () => fill(list, joined(items.map(draw)));
  if (items.length <= few + 2) unfold();
  else {
    const more = button(`+${items.length - few} more`, () => {
      unfold();
      list.querySelectorAll("a")[few]?.focus();
    });
    fill(list, joined([...items.slice(0, few).map(draw), more]));
  }
  return list;
}

/**
 * @param {ListId} list
 * @param {number} [few]
 */
export function tokenSet(list, few = 40) {
  // Paper has no use for links, and an automaton's lookaheads would make a hundred thousand.
  if (isPrinting())
    return html("span.folded.token", report.lists[list].map((it) => nameOf(it)).join(" "));
  return folded(report.lists[list], (token) => symbolLink(token), few);
}
