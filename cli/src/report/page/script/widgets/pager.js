// A long list, drawn a page at a time. This is what keeps a report of thousands of states quick.

import { button, fill, html } from "../base/dom.js";
import { isPrinting, onPrintChange } from "../base/printing.js";
import { range } from "../base/text.js";
/** @import { Content } from "../base/dom.js" */

/**
 * @template Item
 * @param {object} list
 * @param {string} list.name what the items are: `rules`
 * @param {Item[]} list.items
 * @param {number} list.size items on a page
 * @param {number} [list.printed] the most items that are printed; past it, only the open page is
 * @param {(item: Item, index: number) => Content} [list.label] names an item in the menu of pages
 * @param {(items: Item[], first: number) => Content} list.draw
 */
export function pager({ name, items, size, printed = Infinity, label, draw }) {
  const pages = Math.ceil(items.length / size);
  const body = html("div");
  const menu = document.createElement("select");
  let page = 0;

  function redraw() {
    const isWhole = isPrinting() && items.length <= printed;
    const [from, to] = isWhole ? [0, items.length] : [page * size, (page + 1) * size];
    const note = `There are too many ${name} to print (the limit is ${printed}): this is one page.`;
    const isCut = isPrinting() && !isWhole;
    fill(body, isCut && html("p.note", note), draw(items.slice(from, to), from));
    menu.selectedIndex = page;
  }

  /** @param {number} wanted */
  function turnTo(wanted) {
    if (wanted === page || wanted < 0 || wanted >= pages) return;
    page = wanted;
    redraw();
  }

  /** @param {number} index */
  const nameAt = (index) => (label ? label(items[index], index) : index + 1);
  for (const first of range(0, pages).map((it) => it * size)) {
    const last = Math.min(first + size, items.length) - 1;
    menu.append(html("option", nameAt(first), " – ", nameAt(last)));
  }
  menu.ariaLabel = `Page of ${name}`;
  menu.addEventListener("change", () => turnTo(menu.selectedIndex));
  const controls = html(
    "div.pager",
    button("‹", () => turnTo(page - 1), `Previous ${name}`),
    menu,
    button("›", () => turnTo(page + 1), `Next ${name}`),
    html("span.faint", `${items.length.toLocaleString("en")} ${name}`),
  );
  redraw();
  onPrintChange(redraw);

  return {
    element: html("div.paged", pages > 1 && controls, body),
    /**
     * Turns to an item's page, and finds an element there.
     * @param {number} index
     * @param {string} selector
     */
    reveal(index, selector) {
      if (index >= 0) turnTo(Math.floor(index / size));
      return body.querySelector(selector);
    },
  };
}
