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
  // For each link that names no element, Chromium's printing searches all the others: minutes in
  // a large report. So the links are put away for the job.
  const [from, to] = printing ? ["href", "data-href"] : ["data-href", "href"];
  for (const link of document.querySelectorAll(`a[${from}]`)) {
    link.setAttribute(to, link.getAttribute(from) ?? "");
    link.removeAttribute(from);
  }
}

/** The medium changes several times in one print job, so it counts only outside of one. */
export function watchPrinting() {
  let isInJob = false;
  addEventListener("beforeprint", () => setPrinting((isInJob = true)));
  addEventListener("afterprint", () => setPrinting((isInJob = false)));
  matchMedia("print").addEventListener("change", ({ matches }) => setPrinting(isInJob || matches));
}
