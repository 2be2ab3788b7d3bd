// Makes reports with the takin program, and opens them from disk in Chromium.
//
// TAKIN names the program, and CHROMIUM the browser if it is not on PATH.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "takin-report-"));

/** @param {string} name */
export function setting(name) {
  return process.env[name] ?? assert.fail(`${name} is not set: see tests/browser/run`);
}

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = folders.flatMap((it) => names.map((name) => join(it, name)));
  return process.env.CHROMIUM ?? candidates.find(existsSync) ?? setting("CHROMIUM");
}

const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ["--disable-gpu", "--disable-quic"],
});

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * Writes a file for one test, and gives its path.
 * @param {string} name
 * @param {string} text
 */
export function file(name, text) {
  const path = join(folder, name);
  writeFileSync(path, text);
  return path;
}

let reports = 0;

/**
 * Runs `takin report` from the project's root, and gives the page's path.
 * @param {string[]} words
 * @param {number} [status]
 */
export function makeReport(words, status = 0) {
  const path = join(folder, `${reports++}.html`);
  const outcome = spawnSync(setting("TAKIN"), ["report", ...words, "-o", path], { cwd: root });
  assert.equal(outcome.status, status, String(outcome.error ?? outcome.stderr));
  return path;
}

/**
 * Lets `use` work on a report. It fails if the page logs, throws, opens a dialog or asks the
 * network for anything.
 * @param {string} path
 * @param {(page: Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function withPage(path, use, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  const address = pathToFileURL(path).href;
  /** @type {string[]} */
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(String(error.stack)));
  page.on(
    "request",
    (it) => it.url().startsWith(address) || complaints.push(`asked for ${it.url()}`),
  );
  page.on("dialog", (dialog) => {
    complaints.push(`a dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  try {
    await page.goto(address);
    assert.deepEqual(complaints, []);
    await use(page);
    assert.deepEqual(complaints, []);
  } finally {
    await page.close();
  }
}

/**
 * The text of everything that a selector finds, with white space evened out.
 * @param {Page} page
 * @param {string} selector
 */
export async function texts(page, selector) {
  const all = await page.locator(selector).allTextContents();
  return all.map((text) => text.replace(/\s+/g, " ").trim());
}

/**
 * Clicks a link, and waits until the page has followed it.
 * @param {Page} page
 * @param {string} selector
 */
export async function follow(page, selector) {
  const link = await page.waitForSelector(selector);
  await page.evaluate(() => document.querySelector(".target")?.classList.remove("target"));
  await link.click();
  await page.locator(".target").waitFor();
}

/**
 * Follows up to `most` links of each kind on the page, and gives those that lead nowhere.
 * @param {Page} page
 * @param {number} most
 */
export function deadLinks(page, most) {
  return page.evaluate(async (most) => {
    const links = [...document.querySelectorAll("a")];
    const all = new Set(
      links.map((it) => it.getAttribute("href") ?? it.getAttribute("xlink:href") ?? ""),
    );
    const dead = [];
    for (const addresses of Map.groupBy(all, (it) => it.replace(/\d+/g, "")).values()) {
      const stride = Math.ceil(addresses.length / most);
      for (const address of addresses.filter((_, index) => index % stride === 0)) {
        document.querySelector(".target")?.classList.remove("target");
        history.replaceState(null, "", address);
        dispatchEvent(new HashChangeEvent("hashchange"));
        if (!document.querySelector(".target")) dead.push(address);
      }
    }
    return dead;
  }, most);
}
