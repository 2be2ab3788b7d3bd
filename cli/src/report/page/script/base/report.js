// The data, and the indexes into it that several sections use.

/** @type {Report} */
export const report = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const END = 0;

export const lrStates = report.table.kind === "lr" ? report.table.states : [];

/** @param {SymbolId} symbol */
export const isToken = (symbol) => symbol < report.tokens.length;

/** @param {number} rule */
export const symbolOfRule = (rule) => report.tokens.length + rule;

/** @param {SymbolId} symbol */
export const ruleOfSymbol = (symbol) => symbol - report.tokens.length;

/**
 * @param {SymbolId} symbol
 * @param {Grammar} [grammar]
 */
export function nameOf(symbol, grammar = report.grammar) {
  return (isToken(symbol) ? report.tokens[symbol] : grammar.rules[ruleOfSymbol(symbol)]).name;
}

/**
 * All but the `S'` of LR's `S' → S`.
 * @param {Grammar} grammar
 */
export function ownRules(grammar) {
  return [...grammar.rules.keys()].filter((rule) => !grammar.rules[rule].isAugmented);
}

/**
 * A function from a key to its values, built when it is first called.
 * @template Key, Value
 * @param {(enter: (key: Key, value: Value) => void) => void} build enters equal values in a row
 * @returns {(key: Key) => Value[]}
 */
export function lazyIndex(build) {
  /** @type {Map<Key, Value[]> | undefined} */
  let index;
  return (wanted) => {
    if (!index) {
      const fresh = (index = new Map());
      build((key, value) => {
        const values = fresh.get(key);
        if (!values) fresh.set(key, [value]);
        else if (values.at(-1) !== value) values.push(value);
      });
    }
    return index.get(wanted) ?? [];
  };
}

/**
 * The LR states that a symbol leads to.
 * @type {(symbol: SymbolId) => number[]}
 */
export const statesAfter = lazyIndex((enter) => {
  lrStates.forEach(({ symbol }, state) => symbol !== undefined && enter(symbol, state));
});

/**
 * The LR states in which a rule is under way.
 * @type {(rule: number) => number[]}
 */
export const statesWithin = lazyIndex((enter) => {
  lrStates.forEach(({ kernel }, state) => {
    for (const [production] of kernel) enter(report.grammar.productions[production].rule, state);
  });
});

/**
 * The conflict groups that have a cell in a row of the table, each with that cell's token.
 * @type {(row: number) => { group: number, token: number }[]}
 */
export const conflictsIn = lazyIndex((enter) => {
  report.conflicts.forEach(({ cells }, group) => {
    for (const [row, token] of cells) enter(row, { group, token });
  });
});
