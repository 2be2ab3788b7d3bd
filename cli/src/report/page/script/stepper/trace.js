// Every step in a table, as textbooks set it out.

import { centreInScroller, html, listing } from "../base/dom.js";
import { onPrintChange } from "../base/printing.js";
import { END, lrStates, nameOf, report } from "../base/report.js";
import { pager } from "../widgets/pager.js";
import { actionOf, isRepair, remainingOf, stackOf } from "./moment.js";

const TRACED_FRAMES = 16;
const TRACED_TOKENS = 24;
/** Past this many characters, a cell leaves out the far end of a stack or of the input. */
const TRACED_WIDTH = 50;

/**
 * As many of the words as fit, and at least one.
 * @param {string[]} words
 */
function fitting(words) {
  let width = 0;
  return words.filter((word, index) => (width += word.length + 1) <= TRACED_WIDTH || index === 0);
}

/**
 * The stack's states, if it has any, and its symbols.
 * @param {Parse} parse
 * @param {Step} step
 */
function stackTexts(parse, step) {
  const { frames, isCut } = stackOf(parse, step, TRACED_FRAMES);
  const symbols = fitting(frames.map(({ symbol }) => nameOf(symbol ?? END)).reverse()).reverse();
  const states = frames.slice(-symbols.length).map(({ state }) => state);
  const cut = isCut || symbols.length < frames.length ? "… " : "";
  return (lrStates.length > 0 ? [states, symbols] : [symbols]).map((it) => cut + it.join(" "));
}

/**
 * @param {Parse} parse
 * @param {Step} step
 */
function inputText(parse, step) {
  const words = remainingOf(parse, step, TRACED_TOKENS);
  const shown = fitting(words);
  return shown.join(" ") + (shown.length < words.length ? " …" : "");
}

/** @param {Parse} parse */
export function traceTable(parse) {
  const relations = report.table.kind === "operator" && report.table.relations;
  /** @type {(step: Step, index: number) => HTMLElement} */
  const row = (step, index) => {
    return html(
      isRepair(step.action) ? "tr.repair" : "tr",
      { "data-step": index },
      html("td.number", html("a", { href: `#step-${index + 1}` }, index + 1)),
      stackTexts(parse, step).map((text) => html("td.code", text)),
      relations && html("td.code", step.row !== undefined && relations[step.row][step.lookahead]),
      html("td.code.remaining", inputText(parse, step)),
      html("td.code", actionOf(parse, index)),
    );
  };
  const stack = lrStates.length > 0 ? ["States", "Symbols"] : ["Stack"];
  const headings = ["Step", ...stack, relations && "Relation", "Remaining input", "Action"];
  const pages = pager({
    name: "steps",
    items: parse.steps,
    size: 100,
    draw: (steps, first) =>
      listing(
        "All steps",
        headings,
        steps.map((it, at) => row(it, first + at)),
      ),
  });
  pages.element.classList.add("trace");
  let shown = 0;
  /** @param {number} step */
  function show(step) {
    shown = step;
    pages.element.querySelector(".current")?.classList.remove("current");
    const current = pages.reveal(step, `[data-step="${step}"]`);
    current?.classList.add("current");
    centreInScroller(current, "top");
  }
  onPrintChange(() => show(shown));
  return { element: pages.element, show };
}
