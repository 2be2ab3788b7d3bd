// The stepper: one step of the parse at a time, by buttons, arrow keys and a slider.

import { button, fill, html, section, svg } from "../base/dom.js";
import { report } from "../base/report.js";
import { addRoute } from "../base/router.js";
import { growingTree } from "./growth.js";
import { actionOf, isRepair } from "./moment.js";
import { cellPanel, inputPanel, stackPanel } from "./panels.js";
import { traceTable } from "./trace.js";

/** @param {Parse} parse */
export function stepsSection(parse) {
  const last = parse.steps.length - 1;
  const [tree, trace] = [growingTree(parse), traceTable(parse)];
  const action = html("p.action.code", { "aria-live": "polite" });
  const [stack, input, cell] = [html("div.strip"), html("div.strip"), html("div.cell-panel")];
  const controls = stepControls(parse, show);

  /** @param {number} wanted */
  function show(wanted) {
    const index = Math.max(0, Math.min(last, wanted));
    const step = parse.steps[index];
    fill(action, actionOf(parse, index));
    action.classList.toggle("repair", isRepair(step.action));
    fill(stack, stackPanel(parse, step));
    fill(input, inputPanel(parse, step));
    fill(cell, cellPanel(step));
    for (const part of [controls, tree, trace]) part.show(index);
    requestAnimationFrame(() => stack.scrollTo(stack.scrollWidth, 0));
  }

  const stepper = html(
    "div.stepper",
    { id: "stepper" },
    controls.element,
    html(
      "div.moment",
      [html("h4", "Action"), action],
      [html("h4", "Stack"), stack],
      [html("h4", "Input"), input],
    ),
    html("div.panes", html("div.cell-pane", html("h4", "Table"), cell), tree.element),
  );
  show(0);
  addRoute("step", (number) => {
    show(number - 1);
    return stepper;
  });
  const stacking = report.table.kind === "ll" ? "what is still expected" : "what has been read";
  const lead = `The stack holds ${stacking}, with its top on the right.`;
  const keys = html(
    "span.screen-only",
    " Step with ",
    html("kbd", "←"),
    " and ",
    html("kbd", "→"),
    ".",
  );
  return section(
    "steps",
    "Steps",
    html("p.lead", lead, keys),
    stepper,
    html("h3", "All steps"),
    trace.element,
  );
}

/**
 * @param {Parse} parse
 * @param {(step: number) => void} go
 */
function stepControls({ steps, errors }, go) {
  const slider = document.createElement("input");
  Object.assign(slider, { type: "range", min: 1, max: steps.length, ariaLabel: "Step" });
  const current = () => slider.valueAsNumber - 1;
  const counter = html("output.counter");
  const faulty = errors.flatMap(({ step }) => step ?? []);
  /** @param {string} d */
  const icon = (d) => svg("svg.icon", { viewBox: "0 0 16 16" }, svg("path", { d }));
  const element = html(
    "div.controls",
    button(icon("M4 3v10M12 3L7 8l5 5"), () => go(0), "First step"),
    button(icon("M10 3L5 8l5 5"), () => go(current() - 1), "Previous step"),
    button(icon("M6 3l5 5-5 5"), () => go(current() + 1), "Next step"),
    button(icon("M12 3v10M4 3l5 5-5 5"), () => go(steps.length), "Last step"),
    slider,
    counter,
    faulty.length > 0 &&
      button("Next error", () => go(faulty.find((it) => it > current()) ?? faulty[0])),
  );
  slider.addEventListener("input", () => go(current()));
  document.addEventListener("keydown", (event) => {
    const wanted = stepForKey(event, current(), steps.length);
    if (wanted === undefined) return;
    event.preventDefault();
    go(wanted);
  });
  return {
    element,
    /** @param {number} step */
    show(step) {
      slider.valueAsNumber = step + 1;
      counter.textContent = `${step + 1} / ${steps.length}`;
    },
  };
}

/**
 * The arrow keys step from anywhere, except where they already mean something.
 * @param {KeyboardEvent} event
 * @param {number} current
 * @param {number} count
 */
function stepForKey({ key, target, altKey, ctrlKey, metaKey, shiftKey }, current, count) {
  if (altKey || ctrlKey || metaKey || shiftKey || !(target instanceof Element)) return undefined;
  const scrolls =
    target.matches(".scroller:focus-visible") && target.scrollWidth > target.clientWidth;
  if (scrolls || target.matches("input, select")) return undefined;
  if (key === "ArrowLeft" || key === "ArrowRight") return current + (key === "ArrowLeft" ? -1 : 1);
  if (target.closest(".stepper") && (key === "Home" || key === "End"))
    return key === "End" ? count : 0;
  return undefined;
}
