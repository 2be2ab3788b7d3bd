// The input: its errors, its text with their places marked, and its tokens.

import { html, listing, scroller, section } from "../base/dom.js";
import { symbolLink } from "../base/links.js";
import { addRoute } from "../base/router.js";
import { columnsOf, visible } from "../base/text.js";
import { pager } from "../widgets/pager.js";
/** @import { Content } from "../base/dom.js" */

/** @param {Parse} parse */
export function inputSection(parse) {
  return section(
    "input",
    "Input",
    parse.errors.length > 0 &&
      html(
        "ol.errors",
        parse.errors.map((it, at) => errorRow(it, at, parse)),
      ),
    html(
      "div.input-panes",
      html("div", html("h3", parse.name), sourceListing(parse)),
      html("div", html("h3", "Token table"), lexemeList(parse)),
    ),
  );
}

/**
 * @param {{ line: number, column: number }} place
 * @param {string[]} lines those that are shown, which a long input's places go beyond
 */
function placeLink({ line, column }, lines) {
  if (line > lines.length) return html("span.code", `${line}:${column}`);
  return html("a.code", { href: `#line-${line}` }, `${line}:${column}`);
}

/**
 * @param {InputError} error
 * @param {number} index
 * @param {Parse} parse
 */
function errorRow({ line, column, message, notes, step }, index, { lines }) {
  return html(
    "li",
    html("span.badge.bad", index + 1),
    placeLink({ line, column }, lines),
    html(
      "div",
      message,
      notes.map((note) => html("div.faint", note)),
    ),
    step !== undefined && html("a.aside", { href: `#step-${step + 1}` }, `step ${step + 1}`),
  );
}

/** @param {Parse} parse */
function sourceListing({ lines, errors }) {
  const errorsIn = Map.groupBy(errors.entries(), ([, error]) => error.line);
  const pages = pager({
    name: "lines",
    items: lines,
    size: 200,
    draw(page, first) {
      const rows = page.map((text, index) => {
        const line = first + index + 1;
        const code = html("code", markedLine(text, errorsIn.get(line) ?? []));
        const kind = errorsIn.has(line) ? "div.faulty" : "div";
        return html(kind, { "data-line": line }, html("span.number", line), code);
      });
      return scroller("Source", html("div.source", rows));
    },
  });
  addRoute("line", (line) => pages.reveal(line - 1, `[data-line="${line}"]`));
  return pages.element;
}

/**
 * @param {string} text
 * @param {[index: number, error: InputError][]} errors
 */
function markedLine(text, errors) {
  const characters = Array.from(text);
  /** @type {(from: number, to?: number) => string} */
  const slice = (from, to) =>
    characters.slice(from, to).join("").split("\t").map(visible).join("\t");
  /** @type {Content[]} */
  const pieces = [];
  let done = 0;
  for (const [index, { column, length, message }] of errors.toSorted(
    (a, b) => a[1].column - b[1].column,
  )) {
    const start = Math.max(done, column - 1);
    const end = Math.max(start, column - 1 + length);
    const marked = slice(start, end);
    const kind = columnsOf(marked) > 0 ? "mark" : "mark.gap";
    pieces.push(
      slice(done, start),
      html(kind, { title: message, "data-number": index + 1 }, marked),
    );
    done = end;
  }
  return [pieces, slice(done)];
}

/** @param {Parse} parse */
function lexemeList({ tokens, lines }) {
  /** @type {(lexeme: Lexeme, index: number) => HTMLElement} */
  const row = ({ token, text, line, column }, index) => {
    const place = placeLink({ line, column }, lines);
    const cells = [place, symbolLink(token), visible(text)].map((cell) => html("td.code", cell));
    return html("tr", html("td.number", index + 1), cells);
  };
  return pager({
    name: "tokens",
    items: tokens,
    size: 200,
    draw(page, first) {
      const rows = page.map((lexeme, index) => row(lexeme, first + index));
      return listing("Token table", ["No.", "Place", "Token", "Text"], rows);
    },
  }).element;
}
