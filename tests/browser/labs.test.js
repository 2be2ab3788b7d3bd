// The reports of the labs, read and stepped through as a student would.

import assert from "node:assert/strict";
import { test } from "node:test";
import { deadLinks, follow, makeReport, texts, withPage } from "./harness.js";
/** @import { Page } from "./harness.js" */

const CORRECT = "(n+(n-n)*(n+n))/(n-n)";
const FAULTY = "(n+(n-)*(n+n)))/(nn-n";

/**
 * Presses the right arrow to the last step, and gives the action and the cell in use at each.
 * @param {Page} page
 */
async function stepToTheEnd(page) {
  const count = Number(await page.getByRole("slider").getAttribute("max"));
  const steps = [];
  for (let step = 1; step <= count; step++) {
    const [counter, action, cell] = await page.evaluate(() => {
      return [".counter", ".action", ".in-use"].map((it) =>
        document.querySelector(it)?.textContent?.trim(),
      );
    });
    assert.equal(counter, `${step} / ${count}`);
    steps.push({ action: action ?? "", cell });
    await page.keyboard.press("ArrowRight");
  }
  return steps;
}

/** @param {Page} page */
const leaves = (page) =>
  texts(page, "#stepper g.token:not(.unborn, .pending) > text:not(.caption)");

test("lab 1 under canonical LR(1): every step is the one in its cell", async () => {
  const path = makeReport(["examples/yacc-lab/src/expr.grm", "-a", "lr1", "-e", CORRECT]);
  await withPage(path, async (page) => {
    assert.equal(await page.locator("#automaton svg .shape:not(.reference)").count(), 30);
    assert.equal(await page.locator("#table tbody tr").count(), 30);
    assert.equal(await page.locator("#grammar svg.railroad").count(), 3);
    assert.deepEqual(await leaves(page), ["("]);

    const productions = await texts(page, ".productions .line");
    const steps = await stepToTheEnd(page);
    for (const { action, cell = "" } of steps.slice(0, -1)) {
      const number = cell.slice(1);
      if (cell[0] === "s") assert.match(action, new RegExp(`^shift .*, go to ${number}$`));
      else assert.ok(action.startsWith(`reduce ${productions[Number(number)]}, go to`), action);
    }
    assert.deepEqual(steps.at(-1), { action: "accept", cell: "acc" });
    assert.equal((await leaves(page)).join(""), CORRECT.replaceAll("n", "num"));
    assert.deepEqual(await deadLinks(page, 10), []);
  });
});

test("lab 1 with its faulty input: the error entries and their repairs", async () => {
  const path = makeReport(["examples/yacc-lab/src/entries.grm", "-a", "lalr", "-e", FAULTY], 1);
  await withPage(path, async (page) => {
    assert.deepEqual(await texts(page, ".errors .code"), ["1:7", "1:8", "1:19", "1:22"]);
    assert.deepEqual(await texts(page, ".source mark"), [")", "*", "n", ""]);
    const steps = await stepToTheEnd(page);
    const repairs = steps.filter(({ action }) => /^(error|insert|skip)/.test(action));
    assert.deepEqual(
      repairs.map(({ action, cell }) => (cell ? `${cell}: ${action}` : action)),
      [
        "e2: error e2 unmatched parenthesis",
        "skip )",
        "e1: error e1 missing operand",
        "insert num",
        "e3: error e3 missing operator",
        "insert +",
        "e4: error e4 missing right parenthesis",
        "insert )",
      ],
    );
    assert.deepEqual(await texts(page, "#stepper g.inserted"), ["num", "+", ")"]);
    assert.deepEqual(await texts(page, "#stepper g.dropped"), [")"]);
    await page.getByRole("button", { name: "Next error" }).click();
    assert.deepEqual(await texts(page, ".action"), ["error e2 unmatched parenthesis"]);
    assert.deepEqual(await deadLinks(page, 10), []);
  });
});

for (const algorithm of ["ll1", "descent"]) {
  test(`lab 1 under ${algorithm}: the rewritten grammar, and a tree from the top`, async () => {
    const path = makeReport(["examples/yacc-lab/src/expr.grm", "-a", algorithm, "-e", "n-n*n"]);
    await withPage(path, async (page) => {
      const rewritten = await texts(page, ".plain .line");
      assert.deepEqual(rewritten.slice(0, 4), ["E → T E'", "E' → + T E'", "E' → - T E'", "E' → ε"]);
      assert.deepEqual(await leaves(page), []);
      const steps = await stepToTheEnd(page);
      const expansions = steps.filter(({ action }) => action.startsWith("expand"));
      assert.deepEqual([steps.length, expansions.length], [17, 11]);
      for (const { action, cell } of expansions) assert.equal(action, `expand ${cell}`);
      assert.deepEqual(await leaves(page), ["num", "-", "num", "*", "num"]);
      assert.deepEqual(await deadLinks(page, 10), []);
    });
  });
}

test("lab 2: FIRSTVT, LASTVT, the relations and the steps", async () => {
  const path = makeReport(["examples/operator-lab.bnf", "-a", "operator", "-e", "(i+i)*i"]);
  await withPage(path, async (page) => {
    assert.deepEqual(await texts(page, "#sets td:nth-child(4)"), ["+ * ( i", "* ( i", "( i"]);
    assert.deepEqual(await texts(page, "#sets td:nth-child(5)"), ["+ * ) i", "* ) i", ") i"]);
    const cells = (await texts(page, "#table td")).map((sign) => sign || ".").join("");
    assert.deepEqual(cells.match(/.{6}/g), [
      "><<><>",
      ">><><>",
      "<<<=<.",
      ">>.>.>",
      ">>.>.>",
      "<<<.<=",
    ]);
    const steps = await stepToTheEnd(page);
    assert.equal(steps.map(({ cell }) => cell).join(""), "<<><<>>=><<>>=");
    assert.equal(steps.at(-1)?.action, "accept");
    assert.deepEqual(await deadLinks(page, 10), []);
  });
});

test("lab 5: four errors, and conflicts that link to cells and states", async () => {
  const path = makeReport(
    ["examples/cpp-lab/src/cpp.grm", "examples/cpp-lab/sample-errors.cpp"],
    1,
  );
  await withPage(path, async (page) => {
    assert.deepEqual(await texts(page, ".errors .code"), ["9:12", "11:5", "15:17", "19:14"]);
    assert.deepEqual(await texts(page, "#input tbody tr:nth-child(2) td"), [
      "2",
      "1:6",
      "id",
      "myPrint",
    ]);
    assert.ok((await texts(page, "#lexer figcaption")).includes("constant"));
    assert.equal((await stepToTheEnd(page)).at(-1)?.action, "accept");
    assert.deepEqual(await texts(page, ".outline .inserted"), [")", ";", "]", "}"]);

    const [left, right] = await page.locator("[data-conflict='1'] .tree").all();
    const [leftBox, rightBox] = [await left.boundingBox(), await right.boundingBox()];
    assert.ok(leftBox && rightBox && leftBox.y === rightBox.y && leftBox.x < rightBox.x);
    await follow(page, "[data-conflict='1'] .chip");
    assert.match((await texts(page, "td.conflict.target"))[0], /^s\d+r\d+!$/);
    await follow(page, "tr:has(.target) > th a");
    assert.deepEqual(await texts(page, "#state.target .badge"), ["conflict 1"]);
    await follow(page, "#state .badge");
    assert.equal(await page.locator(".target").getAttribute("data-conflict"), "1");
    assert.deepEqual(await deadLinks(page, 3), []);
  });
});

test("lab 5 from the grammar as students type it", async () => {
  const path = makeReport(["examples/cpp-lab/cpp-subset.bnf", "-a", "lalr"]);
  await withPage(path, async (page) => {
    assert.ok((await texts(page, ".fact")).includes("191 states"));
    assert.equal(await page.locator("#steps").count(), 0);
    assert.deepEqual(await deadLinks(page, 3), []);
  });
});
