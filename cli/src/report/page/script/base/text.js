// Words and numbers.

/**
 * `3 states`.
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} text */
export const capitalised = (text) => text.replace(/^[a-z]/, (it) => it.toUpperCase());

/**
 * @param {number} from
 * @param {number} to one past the last
 */
export function range(from, to) {
  return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
}

/**
 * Puts a picture for each control character, and an escape for each mark that would turn the
 * direction of the text around it.
 * @param {string} text
 */
export function visible(text) {
  return text
    .replace(/[\0-\x1f]/g, (it) => String.fromCharCode(0x2400 + it.charCodeAt(0)))
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, (it) => `\\u{${it.charCodeAt(0).toString(16)}}`);
}

/**
 * @param {string} text
 * @param {number} most characters
 */
export function shortened(text, most) {
  const characters = Array.from(text);
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

/**
 * About how many columns of a fixed-width font the text takes, and never too few.
 * @param {string} text
 */
export function columnsOf(text) {
  return Array.from(text).reduce((sum, it) => sum + (it >= "\u2e80" ? 2 : 1), 0);
}
