// The first screen: what the grammar is, how the input fared, and what the generator said.

import { html, withCode } from "../base/dom.js";
import { lrStates, ownRules, report } from "../base/report.js";
import { capitalised, counted } from "../base/text.js";

export function overviewSection() {
  return html(
    "section",
    { id: "overview" },
    html("p.eyebrow", report.method),
    html("h1", report.title),
    html("div.facts", facts()),
    report.parse && verdict(report.parse),
    report.cuts.map((cut) => html("p.note", withCode(capitalised(cut)))),
    html("h3", "Classes"),
    html("ul.classes", report.classes.map(classRow)),
    report.findings.length > 0 && [html("h3", "Diagnostics"), report.findings.map(finding)],
  );
}

function facts() {
  const grammar = report.original ?? report.grammar;
  const rules = ownRules(grammar);
  const productions = rules.reduce((sum, it) => sum + grammar.rules[it].productions.length, 0);
  const cells = new Set(report.conflicts.flatMap((group) => group.cells.map(String)));
  /** @type {(count: number, noun: string, href?: string) => HTMLElement} */
  const fact = (count, noun, href) => {
    const [number, words] = counted(count, noun).split(/ (.*)/);
    return html(href ? "a.fact" : "span.fact", { href }, html("b", number), " ", words);
  };
  const conflicts = fact(cells.size, "conflicting cell", cells.size > 0 ? "#conflicts" : undefined);
  conflicts.classList.toggle("bad", cells.size > 0);
  return [
    fact(rules.length, "rule", "#grammar"),
    fact(productions, "production", "#grammar"),
    fact(report.terminals.length - 1, "token", "#tokens"),
    lrStates.length > 0 && fact(lrStates.length, "state", "#automaton"),
    conflicts,
  ];
}

/** @param {Parse} parse */
function verdict({ name, errors, isFinished, steps, hasMoreSteps }) {
  const isAccepted = isFinished && errors.length === 0;
  const ending = isFinished ? "The parser recovered and finished in" : "The parser stopped after";
  const words = isAccepted
    ? [html("b", "Accepted."), ` ${name} is a sentence of the grammar, parsed in`]
    : [html("b", "Rejected."), ` ${name} has ${counted(errors.length, "error")}. ${ending}`];
  const count = [hasMoreSteps && "more than ", counted(steps.length, "step")];
  const link = html("a", { href: steps.length > 0 ? "#steps" : "#input" }, count);
  return html(isAccepted ? "p.verdict.good" : "p.verdict.bad", words, " ", link, ".");
}

/** @param {GrammarClass} grammarClass */
function classRow({ name, holds, reason }) {
  const answer = holds === undefined ? "unknown" : holds ? "yes" : "no";
  const badge = html(holds ? "span.badge.good" : "span.badge", answer);
  return html("li", html("b", name), badge, html("span.reason", withCode(reason)));
}

/** @param {Finding} finding */
function finding({ isError, message, text }) {
  const badge = isError ? html("span.badge.bad", "error") : html("span.badge.warning", "warning");
  return html("details.finding", html("summary", badge, " ", withCode(message)), html("pre", text));
}
