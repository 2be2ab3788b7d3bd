// What holds of every report: keyboard, themes, narrow screens, paper, and text that stays text.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { deadLinks, file, follow, makeReport, setting, texts, withPage } from "./harness.js";
/** @import { Page } from "./harness.js" */

const LAB = "examples/yacc-lab/src/expr.grm";
const small = makeReport([LAB, "-a", "lalr", "-e", "n+n*n"]);

/** @param {Page} page */
const counter = (page) => page.locator(".counter").textContent();

/**
 * @param {Page} page
 * @param {string} query
 */
async function search(page, query) {
  await page.keyboard.press("/");
  await page.keyboard.type(query);
}

test("the stepper obeys its buttons, the slider and the keys", () => {
  return withPage(small, async (page) => {
    /** @type {[() => Promise<void>, number][]} */
    const moves = [
      [() => page.keyboard.press("ArrowLeft"), 1],
      [() => page.getByLabel("Next step").press("Enter"), 2],
      [() => page.keyboard.press("End"), 14],
      [() => page.keyboard.press("ArrowRight"), 14],
      [() => page.getByLabel("Previous step").click(), 13],
      [() => page.getByLabel("First step").click(), 1],
      [() => page.getByRole("slider").fill("7"), 7],
      [() => page.getByRole("slider").press("ArrowRight"), 8],
      [() => page.getByRole("searchbox").press("ArrowRight"), 8],
    ];
    for (const [move, step] of moves) {
      await move();
      assert.equal(await counter(page), `${step} / 14`, String(move));
    }
    assert.deepEqual(await texts(page, ".strip"), ["0E1+6F3", "*n$"]);
  });
});

test("a state is found by number, rule or token, without a mouse", () => {
  return withPage(small, async (page) => {
    await search(page, "11");
    await page.keyboard.press("Enter");
    await page.locator("#state.target:focus").waitFor();
    assert.deepEqual(await texts(page, "#state .centre h4"), ["State 11"]);
    assert.deepEqual(await texts(page, "#state .before .number"), ["6"]);
    assert.deepEqual(await texts(page, "#state .after .label"), ["*", "/"]);

    await search(page, "F");
    assert.deepEqual(await texts(page, ".results a"), ["F", "4", "5", "10", "15"]);
    await page.getByRole("searchbox").fill("num");
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await page.locator("#state .centre h4", { hasText: "State 5" }).waitFor();
    await page.goBack();
    await page.locator("#state .centre h4", { hasText: "State 11" }).waitFor();
  });
});

test("the theme follows the system until the button is pressed", () => {
  return withPage(
    small,
    async (page) => {
      const isDark = () =>
        page.evaluate(() => {
          return Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)) < 128;
        });
      assert.equal(await isDark(), true);
      await page.emulateMedia({ media: "print" });
      assert.equal(await isDark(), false);
      await page.emulateMedia({ media: "screen" });
      await page.getByLabel("Switch between light and dark").click();
      assert.equal(await isDark(), false);
    },
    { colorScheme: "dark" },
  );
});

for (const algorithm of ["lalr", "ll1"]) {
  test(`Chinese names fit their boxes, and the page a phone, under ${algorithm}`, () => {
    const words = ["examples/descent-lab/program.bnf", "-a", algorithm, "-e", "begin a=9; b=a end"];
    return withPage(
      makeReport(words),
      async (page) => {
        assert.ok((await texts(page, ".railroad text")).includes("<赋值语句>"));
        const overflowing = await page.evaluate(() => {
          const groups = document.querySelectorAll(
            ":is(.railroad, .automaton, .tree) :has(> rect):has(> text)",
          );
          return [...groups].flatMap((group) => {
            const box = group.querySelector("rect")?.getBBox() ?? new DOMRect();
            const labels = [...group.querySelectorAll("text")].filter(
              (it) => !it.matches(".caption"),
            );
            return labels
              .filter((it) => it.getBBox().width > box.width)
              .map((it) => it.textContent);
          });
        });
        assert.deepEqual(overflowing, []);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
      },
      { viewport: { width: 360, height: 700 } },
    );
  });
}

test("paper has every step, and nothing that is wider than it", () => {
  const path = makeReport([LAB, "-a", "lalr", "-e", Array(30).fill("n").join("+")]);
  return withPage(
    path,
    async (page) => {
      const rows = page.locator(".trace tbody tr");
      assert.equal(await rows.count(), 100);
      await page.evaluate(() => {
        addEventListener("beforeprint", () => {
          document.title = String(document.querySelectorAll(".trace tbody tr").length);
        });
      });
      assert.equal((await page.pdf()).subarray(0, 4).toString(), "%PDF");
      assert.equal(await page.title(), "150");
      assert.equal(await rows.count(), 100);

      await page.emulateMedia({ media: "print" });
      await rows.nth(149).waitFor();
      assert.equal(
        await page.locator(".unborn:visible").count(),
        await page.locator(".unborn").count(),
      );
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 690);
    },
    { viewport: { width: 690, height: 900 } },
  );
});

const MARKUP = [
  "</script><script>alert(1)</script>",
  "<img src=x onerror=alert(2)>",
  "<!--<script>",
  "]]>&amp;{{data}}",
];

for (const algorithm of ["lalr", "ll1", "operator"]) {
  test(`markup in names and input stays text under ${algorithm}`, () => {
    const [a, b, c, d] = MARKUP.map((text) => JSON.stringify(text));
    const grammar = `%skip " "
      %token word = r"@[^ ]+" as ${b}
      %expect 1
      %on_error found ${d} => skip ${a}
      %%
      /// ${MARKUP[1]}
      s : s ${a} s | ${b} | ${c} s ${d} | word ;`;
    const input = `${MARKUP[1]} ${MARKUP[0]} @<svg/onload=alert(3)> ${MARKUP[3]} <b>\u202e\0`;
    const words = [file("<b>&{{script}}.grm", grammar), file("<i>.txt", input), "-a", algorithm];
    return withPage(makeReport(words, 1), async (page) => {
      assert.equal(await page.title(), "<b>&{{script}}.grm");
      assert.deepEqual(await texts(page, ".railroad .terminal"), [
        MARKUP[0],
        `"${MARKUP[1]}"`,
        MARKUP[2],
        MARKUP[3],
        "word",
      ]);
      assert.deepEqual(await texts(page, ".source code"), [
        input.replace("\u202e\0", "\\u{202e}␀"),
      ]);
      assert.equal(await page.locator(".conflict-card").count(), 1);
      await page.getByLabel("Last step").click();
      await search(page, "<");
      assert.deepEqual(await deadLinks(page, 5), []);
      assert.equal(await page.locator("script").count(), 2);
      assert.equal(await page.locator("img, [onload], [onerror]").count(), 0);
    });
  });
}

test("an input past the limits is cut, and the page says so", () => {
  const input = file("deep.txt", `${"(".repeat(25000)}n${")".repeat(24999)}`);
  return withPage(makeReport([LAB, input], 1), async (page) => {
    assert.match((await texts(page, ".note"))[0], /only the first 20000 steps/);
    assert.deepEqual(await texts(page, ".errors .code"), ["1:50001"]);
    await page.locator("[aria-label='Last step']").dispatchEvent("click");
    assert.equal(await counter(page), "20000 / 20000");
  });
});

test("PostgreSQL's report is small, and draws only what is looked at", () => {
  const grammar = join(setting("TAKIN_CORPUS"), "postgres.y");
  const path = makeReport([grammar, "--tokens", "-e", "SELECT ICONST FROM IDENT"]);
  assert.ok(statSync(path).size < 15e6);
  return withPage(path, async (page) => {
    assert.ok((await page.evaluate(() => document.querySelectorAll("*").length)) < 30000);
    assert.deepEqual(await texts(page, ".note"), []);
    await search(page, "a_expr");
    await follow(page, ".results a");
    assert.deepEqual(await texts(page, ".target h4"), ["a_expr"]);
    await follow(page, ".target footer .state");
    assert.match((await texts(page, "#state .centre .items"))[0], /a_expr → /);
    await follow(page, "#state .aside");
    assert.equal(await page.locator("#table th.target").count(), 1);
    await page.locator("[aria-label='Last step']").click();
    assert.deepEqual(await texts(page, ".action"), ["accept"]);
  });
});
