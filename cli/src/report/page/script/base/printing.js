// On paper nothing can be clicked, so what the screen shows a page at a time is drawn whole.

/** @type {(() => void)[]} */
const redrawers = [];
let printing = false;

export const isPrinting = () => printing;

/** @param {() => void} redraw is called before printing, and again after it */
export function onPrintChange(redraw) {
  redrawers.push(redraw);
}

/** @param {boolean} now */
function setPrinting(now) {
  if (now === printing) return;
  printing = now;
  for (const redraw of redrawers) redraw();
}

export function watchPrinting() {
  addEventListener("beforeprint", () => setPrinting(true));
  addEventListener("afterprint", () => setPrinting(false));
  matchMedia("print").addEventListener("change", ({ matches }) => setPrinting(matches));
}
