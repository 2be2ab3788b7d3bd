// FIRST and FOLLOW, and the sets that belong to one method.

import { html, listing, section } from "../base/dom.js";
import { productionLine, ruleLink, tokenSet } from "../base/links.js";
import { ownRules, report } from "../base/report.js";
import { pager } from "../widgets/pager.js";

export function setsSection() {
  const { table } = report;
  const lead =
    "FIRST has the tokens that can begin a rule, and ε if it can be empty. FOLLOW has those " +
    "that can come after it.";
  const operatorLead = " FIRSTVT and LASTVT have those that can be its first and its last token.";
  return section(
    "sets",
    "Sets",
    html("p.lead", lead, table.kind === "operator" && operatorLead),
    ruleSets(table.kind === "operator" ? table : undefined),
    table.kind === "ll" && [html("h3", "SELECT"), selectSets(table)],
  );
}

/** @param {OperatorTable | undefined} operator */
function ruleSets(operator) {
  const headings = ["Rule", "FIRST", "FOLLOW", ...(operator ? ["FIRSTVT", "LASTVT"] : [])];
  /** @param {number} rule */
  const row = (rule) => {
    const { first, follow, nullable } = report.grammar.rules[rule];
    const others = operator ? [follow, operator.firstVt[rule], operator.lastVt[rule]] : [follow];
    return html(
      "tr",
      html("th.code", { scope: "row" }, ruleLink(rule)),
      html("td.code", tokenSet(first), nullable && " ε"),
      others.map((set) => html("td.code", tokenSet(set))),
    );
  };
  const items = ownRules(report.grammar);
  return pager({
    name: "rules",
    items,
    size: items.length > 100 ? 20 : 100,
    printed: 300,
    label: (rule) => report.grammar.rules[rule].name,
    draw: (rules) => listing("Sets", headings, rules.map(row)),
  }).element;
}

/** @param {LlTable} table */
function selectSets({ select }) {
  const { grammar } = report;
  /** @param {number} production */
  const row = (production) => {
    const number = html("td.number", production);
    const cells = [productionLine(production), tokenSet(select[production])];
    return html(
      "tr",
      number,
      cells.map((cell) => html("td.code", cell)),
    );
  };
  return pager({
    name: "productions",
    items: ownRules(grammar).flatMap((rule) => grammar.rules[rule].productions),
    size: 60,
    printed: 1000,
    draw: (page) => listing("SELECT", ["No.", "Production", "SELECT"], page.map(row)),
  }).element;
}
