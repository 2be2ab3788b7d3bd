// The parse tree as it stands at a step.

import { lazyIndex, report } from "../base/report.js";
import { treeOutline } from "../widgets/outline.js";
import { treeDrawing } from "../widgets/tree.js";

const MOST_DRAWN_LEAVES = 40;

/** @param {Parse} parse */
export function growingTree({ tree }) {
  const leaves = tree.nodes.filter(({ children, kind }) => !children && kind !== "empty").length;
  const view =
    leaves > MOST_DRAWN_LEAVES
      ? treeOutline("The parse tree", tree)
      : treeDrawing("The parse tree", tree, report.table.kind !== "ll");
  /** @type {(step: number) => number[]} */
  const changedBy = lazyIndex((enter) => {
    tree.nodes.forEach(({ born, settled, dropped }, node) => {
      for (const step of [born, settled, dropped]) if (step !== undefined) enter(step, node);
    });
  });

  /**
   * @param {number} node
   * @param {number} step
   */
  function restyle(node, step) {
    const { born = -1, settled = Infinity, dropped = Infinity } = tree.nodes[node];
    const { classList } = view.elements[node];
    classList.toggle("unborn", step < born);
    classList.toggle("pending", step < settled);
    classList.toggle("dropped", step >= dropped);
    classList.toggle("active", step === settled || step === dropped);
  }

  let shown = 0;
  for (const node of tree.nodes.keys()) restyle(node, shown);
  return {
    element: view.element,
    /** @param {number} step */
    show(step) {
      for (let at = Math.min(shown, step); at <= Math.max(shown, step); at++) {
        for (const node of changedBy(at)) restyle(node, step);
      }
      shown = step;
      let latest = step;
      while (latest > 0 && changedBy(latest).length === 0) latest--;
      const node = changedBy(latest)[0] ?? tree.roots[0];
      if (node !== undefined) view.reveal(node);
    },
  };
}
