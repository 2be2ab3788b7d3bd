// Links within the page. `#state-4` asks whoever shows states to bring that one out, so a link
// works before its target is drawn, and the browser's history works as usual.

/** @typedef {(...numbers: number[]) => Element | null | undefined} Route */

/** @type {Map<string, Route>} */
const routes = new Map();

/**
 * @param {string} name
 * @param {Route} reveal draws the target and returns it, or nothing if there is none
 */
export function addRoute(name, reveal) {
  routes.set(name, reveal);
}

function followAddress() {
  const [, name, numbers] = /^#([a-z-]+?)((?:-\d+)*)$/.exec(location.hash) ?? [];
  if (!name) return;
  const target = numbers
    ? routes.get(name)?.(...numbers.slice(1).split("-").map(Number))
    : document.getElementById(name);
  if (!(target instanceof HTMLElement)) return;
  document.querySelector(".target")?.classList.remove("target");
  target.classList.add("target");
  if (!target.hasAttribute("tabindex")) target.tabIndex = -1;
  target.focus({ preventScroll: true });
  const isSmall = target.offsetHeight < innerHeight / 3;
  target.scrollIntoView({ block: isSmall ? "center" : "start", inline: "center" });
}

export function startRouter() {
  addEventListener("hashchange", followAddress);
  // A link to the present address raises no event.
  document.addEventListener("click", ({ target }) => {
    const link = target instanceof Element ? target.closest("a") : null;
    if (link?.getAttribute("href") === location.hash) followAddress();
  });
  followAddress();
}
