// A tree with a line for each node. The tree of a real program is too wide to draw any other way.

import { centreInScroller, html, scroller } from "../base/dom.js";
import { visible } from "../base/text.js";

/**
 * @param {string} name
 * @param {Tree} tree
 */
export function treeOutline(name, { nodes, roots }) {
  const elements = nodes.map(({ kind, label, text }) => {
    const caption = text && html("span.caption", visible(text));
    return html(`div.${kind}`, html("span.label", label), caption);
  });
  const lines = html("div.outline");
  const pending = roots.toReversed().map((node) => ({ node, depth: 0 }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth } = next;
    elements[node].style.setProperty("--depth", String(depth));
    lines.append(elements[node]);
    for (const child of nodes[node].children?.toReversed() ?? []) {
      pending.push({ node: child, depth: depth + 1 });
    }
  }
  return {
    element: html("div.viewport", scroller(name, lines)),
    elements,
    /** @param {number} node */
    reveal(node) {
      centreInScroller(elements[node].firstElementChild, "left");
      centreInScroller(elements[node].firstElementChild, "top");
    },
  };
}
