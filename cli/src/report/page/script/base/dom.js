// Making elements. A string always becomes a text node, so no name or input can become markup.

/** @typedef {Node | string | number | false | null | undefined} Piece */
/** @typedef {Piece | ContentList} Content */
/** @typedef {{ length: number, [index: number]: Content }} ContentList */
/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */

/**
 * @param {string} selector a tag with any classes, as in `div.card.wide`
 * @param {...(Content | Attributes)} parts
 */
export function html(selector, ...parts) {
  const [tag, ...classes] = selector.split(".");
  return furnish(document.createElement(tag), classes, parts);
}

/**
 * @param {string} selector
 * @param {...(Content | Attributes)} parts
 */
export function svg(selector, ...parts) {
  const [tag, ...classes] = selector.split(".");
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), classes, parts);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {string[]} classes
 * @param {(Content | Attributes)[]} parts
 */
function furnish(element, classes, parts) {
  if (classes.length > 0) element.classList.add(...classes);
  for (const part of parts) add(element, part);
  return element;
}

/**
 * @param {Element} element
 * @param {Content | Attributes} part
 */
function add(element, part) {
  if (part === false || part === null || part === undefined) return;
  if (part instanceof Node) element.append(part);
  else if (Array.isArray(part)) for (const each of part) add(element, each);
  else if (typeof part !== "object") element.append(String(part));
  else {
    for (const [name, value] of Object.entries(part)) {
      if (value === undefined || value === false) continue;
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
}

/**
 * Replaces what an element holds.
 * @param {Element} element
 * @param {...Content} content
 */
export function fill(element, ...content) {
  element.replaceChildren();
  add(element, content);
}

/**
 * @param {Content} label
 * @param {() => void} act
 * @param {string} [name] for a label that is only a sign
 */
export function button(label, act, name) {
  const element = html("button", { type: "button", "aria-label": name, title: name }, label);
  element.addEventListener("click", act);
  return element;
}

/**
 * @param {Content[]} items
 * @param {string} [separator]
 * @returns {Content[]}
 */
export function joined(items, separator = " ") {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}

/**
 * Diagnostics put code in backticks.
 * @param {string} text
 */
export function withCode(text) {
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? html("code", piece) : piece));
}

/**
 * A table with one row of headings, which scrolls sideways where it must.
 * @param {string} name
 * @param {Content[]} headings
 * @param {HTMLElement[]} rows
 */
export function listing(name, headings, rows) {
  const head = html(
    "tr",
    headings.map((it) => it !== false && html("th", { scope: "col" }, it)),
  );
  const table = html("table.listing", html("thead", head), html("tbody", rows));
  return scroller(name, table);
}

/**
 * @param {string} name
 * @param {Content} content
 */
export function scroller(name, content) {
  return html("div.scroller", { tabindex: 0, role: "group", "aria-label": name }, content);
}

/**
 * Scrolls an element's scroller, and not the page, once the element is laid out.
 * @param {Element | null} element
 * @param {"left" | "top"} side
 */
export function centreInScroller(element, side) {
  requestAnimationFrame(() => {
    const frame = element?.closest(".scroller");
    if (!element || !frame) return;
    const [inner, outer] = [element, frame].map((it) => {
      const box = it.getBoundingClientRect();
      return box[side] + (side === "left" ? box.width : box.height) / 2;
    });
    frame.scrollBy({ [side]: inner - outer });
  });
}

/**
 * @param {string} id
 * @param {string} title
 * @param {...Content} content
 */
export function section(id, title, ...content) {
  return html("section", { id }, html("h2", title), content);
}
