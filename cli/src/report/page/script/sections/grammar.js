// The rules with their railroad diagrams, the rewritten grammar, and the tokens.

import { html, joined, listing, scroller, section } from "../base/dom.js";
import { folded, prefixOf, productionLine, ruleLink, stateLink } from "../base/links.js";
import { END, lazyIndex, lrStates, report, statesAfter } from "../base/report.js";
import { statesWithin, symbolOfRule } from "../base/report.js";
import { addRoute } from "../base/router.js";
import { visible } from "../base/text.js";
import { pager } from "../widgets/pager.js";
/** @import { Content } from "../base/dom.js" */

const PREDEFINED = ["the end of the input", undefined, "text that is no token"];

const writtenGrammar = report.original ?? report.grammar;

/**
 * The rules whose productions have a symbol.
 * @type {(symbol: SymbolId) => number[]}
 */
const usersOf = lazyIndex((enter) => {
  writtenGrammar.rules.forEach(({ productions, isAugmented }, rule) => {
    if (isAugmented) return;
    for (const production of productions) {
      for (const symbol of writtenGrammar.productions[production].symbols) enter(symbol, rule);
    }
  });
});

export function grammarSection() {
  const rewritten = report.original && [
    html("h3", { id: "rewritten" }, "Rewritten for LL(1)"),
    html(
      "p.lead",
      "Without left recursion and common prefixes. The table and steps use this form.",
    ),
    html("div.plain", ruleList(report.grammar, [])),
  ];
  const tokens = [html("h3", { id: "tokens" }, "Tokens"), tokenList()];
  return section(
    "grammar",
    "Grammar",
    ruleList(writtenGrammar, report.diagrams),
    rewritten,
    tokens,
  );
}

/**
 * @param {Grammar} grammar
 * @param {Diagram[]} diagrams
 */
function ruleList(grammar, diagrams) {
  const byRule = new Map(diagrams.map((diagram) => [diagram.rule, diagram.svg]));
  const rules = grammar.rules
    .map(({ name }, rule) => ({ name, rule, svg: byRule.get(rule) }))
    .filter(({ rule }) => lrStates.length > 0 || !grammar.rules[rule].isAugmented);
  /** @type {{ name: string, rule?: number, svg?: string }[]} */
  const items = [...rules, ...diagrams.filter(({ rule }) => rule === undefined)];
  const pages = pager({
    name: "rules",
    items,
    size: items.length > 100 ? 20 : 100,
    printed: 300,
    label: ({ name }) => name,
    draw: (page) => page.map((item) => ruleCard(grammar, item)),
  });
  /** @param {number | undefined} rule */
  const indexOf = (rule) => rules.findIndex((item) => item.rule === rule);
  addRoute(`${prefixOf(grammar)}rule`, (rule) =>
    pages.reveal(indexOf(rule), `[data-rule="${rule}"]`),
  );
  addRoute(`${prefixOf(grammar)}production`, (production) => {
    const index = indexOf(grammar.productions[production]?.rule);
    return pages.reveal(index, `[data-production="${production}"]`);
  });
  return pages.element;
}

/**
 * @param {Grammar} grammar
 * @param {{ name: string, rule?: number, svg?: string }} item
 */
function ruleCard(grammar, { name, rule, svg }) {
  const about = rule === undefined ? undefined : grammar.rules[rule];
  const productions = about?.productions.map((production) => {
    const number = html("span.number", production);
    return html(
      "li",
      { "data-production": production },
      number,
      productionLine(production, { grammar }),
    );
  });
  const place = about?.isAugmented
    ? "added for LR"
    : (about?.place ?? "written out where it is used");
  return html(
    "article.rule-card",
    { "data-rule": rule },
    html("header", html("h4", name), html("span.faint", place)),
    about?.docs && html("p.docs", about.docs),
    productions && html("ol.productions", productions),
    svg && railroad(name, svg),
    rule !== undefined && grammar === writtenGrammar && !about?.isAugmented && ruleFooter(rule),
  );
}

/**
 * @param {string} name
 * @param {string} markup from the railroad crate, which has escaped every name in it
 */
function railroad(name, markup) {
  const picture = new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
  if (!(picture instanceof SVGSVGElement)) return null;
  const { width } = picture.viewBox.baseVal;
  picture.style.setProperty("--natural", `${width}px`);
  // The productions beside it have the same links.
  for (const link of picture.querySelectorAll("a")) link.setAttribute("tabindex", "-1");
  return html("div.diagram", scroller(`Railroad diagram of ${name}`, picture));
}

/** @param {number} rule */
function ruleFooter(rule) {
  const [users, states] = [usersOf(symbolOfRule(rule)), statesWithin(rule)];
  return html(
    "footer",
    users.length > 0 && html("span", "Used by ", userLinks(users)),
    states.length > 0 && html("span", "In states ", folded(states, stateLink, 12)),
  );
}

/** @param {number[]} rules */
const userLinks = (rules) => folded(rules, (rule) => ruleLink(rule, writtenGrammar), 6);

function tokenList() {
  const cited = new Set([
    ...report.terminals,
    ...(report.parse?.tokens.map((it) => it.token) ?? []),
  ]);
  const tokens = [...report.tokens.keys()].filter((token) => {
    const { patterns, precedence } = report.tokens[token];
    return token !== END && (cited.has(token) || patterns.length > 0 || precedence);
  });
  tokens.push(END);
  const has = {
    patterns: report.tokens.some(({ patterns }) => patterns.length > 0),
    precedence: report.tokens.some(({ precedence }) => precedence),
  };
  /** @type {Content[]} */
  const headings = ["Token", has.patterns && "Pattern", has.precedence && "Precedence", "Used by"];
  headings.push(lrStates.length > 0 && "Leads to states");
  const pages = pager({
    name: "tokens",
    items: tokens,
    size: tokens.length > 40 ? 25 : 40,
    printed: 1000,
    label: (token) => report.tokens[token].name,
    draw: (page) =>
      listing(
        "Tokens",
        headings,
        page.map((token) => tokenRow(token, has)),
      ),
  });
  addRoute("token", (token) => pages.reveal(tokens.indexOf(token), `[data-token="${token}"]`));
  return pages.element;
}

/**
 * @param {number} token
 * @param {{ patterns: boolean, precedence: boolean }} has
 */
function tokenRow(token, has) {
  const { name, patterns, precedence, isSkipped } = report.tokens[token];
  const remark = isSkipped ? "skipped" : PREDEFINED[token];
  const lines = patterns.flatMap((it) => it.split("\n")).map((it) => visible(it.trim()));
  return html(
    "tr",
    { "data-token": token },
    html("th.code.token", { scope: "row" }, name),
    has.patterns && html("td.code.pattern", joined(lines, "\n")),
    has.precedence && html("td", precedence),
    remark ? html("td.faint", remark) : html("td.code", userLinks(usersOf(token))),
    lrStates.length > 0 && html("td.code", folded(statesAfter(token), stateLink, 8)),
  );
}
