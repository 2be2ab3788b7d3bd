// What a step consists of: the stack, the input that remains, and the move in words.

import { html } from "../base/dom.js";
import { entryLink, productionLine, stateLink, symbolLink } from "../base/links.js";
import { END, nameOf, report } from "../base/report.js";
import { shortened, visible } from "../base/text.js";
/** @import { Content } from "../base/dom.js" */

/**
 * The top of a step's stack, from the bottom up.
 * @param {Parse} parse
 * @param {Step} step
 * @param {number} most
 */
export function stackOf({ frames }, step, most) {
  const shown = [];
  let at = step.top;
  for (; at !== undefined && shown.length < most; at = frames[at].below) shown.push(frames[at]);
  return { frames: shown.reverse(), isCut: at !== undefined };
}

/**
 * The first tokens that remain at a step, the inserted one included.
 * @param {Parse} parse
 * @param {Step} step
 * @param {number} most
 */
export function remainingOf({ tokens, hasMoreTokens }, { position, lookahead, isInserted }, most) {
  const next = tokens.slice(position, position + most);
  const words = next.map(({ text }) => shortened(visible(text), 20));
  if (isInserted) words.unshift(nameOf(lookahead));
  words.push(hasMoreTokens || position + next.length < tokens.length ? "…" : nameOf(END));
  return words;
}

/** @param {Action} action */
export function isRepair({ kind }) {
  return ["error", "insert", "skip", "pop", "shiftError"].includes(kind);
}

/**
 * @param {Parse} parse
 * @param {number} index
 * @returns {Content}
 */
export function actionOf(parse, index) {
  const { action, lookahead, top } = parse.steps[index];
  /** @type {(verb: string, ...rest: Content[]) => Content} */
  const say = (verb, ...rest) => [html(`b.verb.${action.kind}`, verb), " ", rest];
  /** @param {number | null} state */
  const goTo = (state) => state !== null && [", go to ", stateLink(state)];
  switch (action.kind) {
    case "shift":
      return say("shift", symbolLink(lookahead), goTo(action.state));
    case "shiftError":
      return say("shift", "error", goTo(action.state));
    case "reduce":
      return say("reduce", productionLine(action.production), goTo(action.state));
    case "expand":
      return say("expand", productionLine(action.production));
    case "insert":
      return say("insert", symbolLink(action.token));
    case "match":
    case "skip":
      return say(action.kind, symbolLink(lookahead));
    case "pop": {
      const symbol = top === undefined ? undefined : parse.frames[top].symbol;
      return say("pop", symbol !== undefined && symbolLink(symbol));
    }
    case "accept":
      return say("accept");
    case "error": {
      const message = parse.errors.find(({ step }) => step === index)?.message;
      if (action.entry === null) return say("error", message);
      return say("error", entryLink(action.entry), " ", report.entries[action.entry].message);
    }
  }
}
