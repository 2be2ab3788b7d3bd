// Puts the page together.

import { button, html, svg } from "./base/dom.js";
import { watchPrinting } from "./base/printing.js";
import { report } from "./base/report.js";
import { startRouter } from "./base/router.js";
import { capitalised } from "./base/text.js";
import { automatonSection } from "./sections/automaton.js";
import { conflictsSection } from "./sections/conflicts.js";
import { grammarSection } from "./sections/grammar.js";
import { inputSection } from "./sections/input.js";
import { lexerSection } from "./sections/lexer.js";
import { overviewSection } from "./sections/overview.js";
import { searchBox } from "./sections/search.js";
import { setsSection } from "./sections/sets.js";
import { tableSection } from "./sections/table.js";
import { stepsSection } from "./stepper/stepper.js";

function allSections() {
  const { table, conflicts, lexer, parse } = report;
  return [
    overviewSection(),
    grammarSection(),
    setsSection(),
    table.kind === "lr" && automatonSection(table),
    tableSection(),
    conflicts.length > 0 && conflictsSection(),
    lexer && lexerSection(lexer),
    parse && inputSection(parse),
    parse && parse.steps.length > 0 && stepsSection(parse),
  ].filter((it) => it instanceof HTMLElement);
}

/**
 * Links to the sections, with the one being read marked.
 * @param {HTMLElement[]} sections
 */
function navigation(sections) {
  const links = sections.map(({ id }) => html("a", { href: `#${id}` }, capitalised(id)));
  const mark = () => {
    const current = sections.findLastIndex(
      (it) => it.getBoundingClientRect().top < innerHeight / 3,
    );
    links.forEach((link, index) => (link.ariaCurrent = index === current ? "location" : null));
  };
  addEventListener("scroll", mark, { passive: true });
  requestAnimationFrame(mark);
  return html("nav", { "aria-label": "Sections" }, links);
}

function themeButton() {
  const { dataset } = document.documentElement;
  const half = svg("path.solid", { d: "M8 2a6 6 0 0 0 0 12z" });
  const icon = svg(
    "svg.icon",
    { viewBox: "0 0 16 16" },
    svg("circle", { cx: 8, cy: 8, r: 6 }),
    half,
  );
  const toggle = () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
  };
  return button(icon, toggle, "Switch between light and dark");
}

const sections = allSections();
document.body.append(
  html("header.bar", html("div", navigation(sections), searchBox(), themeButton())),
  html("main", sections),
  html("footer.colophon", `Made by takin ${report.version} from ${report.title}`),
);
watchPrinting();
startRouter();
