// A frame for a picture that may be larger than the screen: it scrolls, drags and zooms.

import { button, html, scroller, svg } from "../base/dom.js";
/** @import { Content } from "../base/dom.js" */

/** A picture shrinks to fit its frame until its text would be hard to read. */
const LEAST_FITTED_SCALE = 0.7;
const ZOOM_FACTOR = 1.3;

/**
 * @param {string} name
 * @param {{ width: number, height: number }} size
 * @param {Content} content
 */
export function viewport(name, { width, height }, content) {
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}` }, content);
  picture.style.setProperty("--natural", `${width}px`);
  picture.style.width = `clamp(${width * LEAST_FITTED_SCALE}px, 100%, ${width}px)`;
  const frame = scroller(name, picture);
  let isZoomed = false;
  const scale = () => picture.getBoundingClientRect().width / width;

  /**
   * @param {number} x
   * @param {number} y
   */
  function centreOn(x, y) {
    frame.scrollTo(x * scale() - frame.clientWidth / 2, y * scale() - frame.clientHeight / 2);
  }

  /** @param {number} wanted */
  function zoomTo(wanted) {
    const x = (frame.scrollLeft + frame.clientWidth / 2) / scale();
    const y = (frame.scrollTop + frame.clientHeight / 2) / scale();
    picture.style.width = `${Math.max(width * Math.min(wanted, 3), 100)}px`;
    isZoomed = true;
    centreOn(x, y);
  }

  const fit = () => zoomTo(Math.min(1, frame.clientWidth / width, frame.clientHeight / height));
  const tools = html(
    "div.tools",
    button("−", () => zoomTo(scale() / ZOOM_FACTOR), "Zoom out"),
    button("+", () => zoomTo(scale() * ZOOM_FACTOR), "Zoom in"),
    button("Fit", fit),
  );
  panByDragging(frame);
  const element = html("div.viewport", frame, tools);
  new ResizeObserver(() => {
    const isShrunk = frame.clientWidth < width || frame.scrollHeight > frame.clientHeight + 1;
    element.classList.toggle("large", isZoomed || isShrunk);
  }).observe(frame);

  return {
    element,
    picture,
    /**
     * Scrolls the frame, and not the page, if a point is out of sight or close to an edge.
     * @param {{ x: number, y: number }} point
     */
    keepInSight({ x, y }) {
      const across = (x * scale() - frame.scrollLeft) / frame.clientWidth;
      const down = (y * scale() - frame.scrollTop) / frame.clientHeight;
      if (Math.abs(across - 0.5) > 0.4 || Math.abs(down - 0.5) > 0.4) centreOn(x, y);
    },
  };
}

/** @param {HTMLElement} frame */
function panByDragging(frame) {
  frame.addEventListener(
    "pointermove",
    ({ pointerType, buttons, target, movementX, movementY }) => {
      const isDragged = pointerType === "mouse" && buttons === 1 && target instanceof SVGElement;
      if (isDragged) frame.scrollBy(-movementX, -movementY);
    },
  );
}
