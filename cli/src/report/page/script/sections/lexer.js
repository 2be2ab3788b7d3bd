// The lexer's minimal DFA, and that of each pattern alone.

import { fill, html, joined, section } from "../base/dom.js";
import { symbolLink } from "../base/links.js";
import { lazyIndex, nameOf } from "../base/report.js";
import { addRoute } from "../base/router.js";
import { counted } from "../base/text.js";
import { automatonDrawing } from "../widgets/drawing.js";
import { neighbourhood } from "../widgets/neighbourhood.js";

/** @param {Lexer} lexer */
export function lexerSection(lexer) {
  const [nfa, subsets, minimal] = lexer.sizes;
  const style = /** @type {const} */ ({ shape: "circle", route: "lexer-state" });
  const whole = lexer.drawing && automatonDrawing("The lexer's DFA", lexer.drawing, style);
  const inspector = html("div.inspector");
  const draw = lexerNeighbourhood(lexer);

  /** @param {number} id */
  function inspect(id) {
    const view = draw(id);
    if (!view) return null;
    fill(inspector, view);
    whole?.select(id);
    return inspector;
  }

  // Beside a drawing of the whole, a state is shown only when it is asked for.
  if (whole) whole.select(lexer.starts[0][1]);
  else inspect(lexer.starts[0][1]);
  addRoute("lexer-state", inspect);
  const lead = [
    `The patterns make an NFA of ${counted(nfa, "state")}, the subset construction a DFA of `,
    `${subsets}, and minimising leaves ${minimal}. A double ring accepts its token.`,
    lexer.states.length < minimal && " States inside a UTF-8 character are not shown.",
  ];
  const modes = lexer.starts.map(([mode, id]) =>
    html("a.chip", { href: `#lexer-state-${id}` }, mode),
  );
  const isTooLarge =
    "The DFA is too large to draw whole, so here is one state with its neighbours.";
  const all = [
    modes.length > 1 && html("p", html("span.faint", "Modes "), joined(modes)),
    whole?.element,
    inspector,
  ];
  const alone = lexer.patterns.length > 0 && [
    html("h3", "Each pattern alone"),
    html("div.patterns", lexer.patterns.map(patternFigure)),
  ];
  const parts = whole
    ? [all, alone]
    : [alone, html("div.screen-only", html("h3", "All together"), html("p.lead", isTooLarge), all)];
  return section("lexer", "Lexer", html("p.lead", lead), parts);
}

/** @param {Lexer} lexer */
function lexerNeighbourhood({ states, starts }) {
  const byId = new Map(states.map((state) => [state.id, state]));
  /** @type {(id: number) => [label: string, from: number][]} */
  const movesInto = lazyIndex((enter) => {
    for (const { id, moves } of states) for (const [label, to] of moves) enter(to, [label, id]);
  });
  /** @param {[label: string, id: number]} move */
  const describe = ([label, id]) => {
    const accepts = byId.get(id)?.accepts;
    const summary = accepts === undefined ? "" : `accepts ${accepts}`;
    return { href: `#lexer-state-${id}`, id, summary, label };
  };
  return (/** @type {number} */ id) => {
    const state = byId.get(id);
    if (!state) return null;
    const modes = starts.filter(([, start]) => start === id).map(([mode]) => mode);
    const card = html(
      "article.state-card",
      html("header", html("h4", `Lexer state ${id}`)),
      html(
        "dl.actions",
        modes.length > 0 && [html("dt", "Starts mode"), html("dd", modes.join(", "))],
        html("dt", "Accepts"),
        html("dd", state.accepts ?? "nothing"),
      ),
    );
    return neighbourhood(
      card,
      { edges: movesInto(id), describe },
      { edges: state.moves, describe },
    );
  };
}

/** @param {PatternDrawing} pattern */
function patternFigure({ token, drawing }) {
  const view = automatonDrawing(`The DFA of ${nameOf(token)}`, drawing, { shape: "circle" });
  const style = `width: ${drawing.width + 2}px`;
  return html("figure", { style }, html("figcaption.code", symbolLink(token)), view.element);
}
