// Times the playground from an edit to the frame that shows its lesson, on each textbook problem.
// It needs playwright-core on NODE_PATH, and the browser's path in CHROMIUM.
const fs = require("node:fs");
const path = require("node:path");
const { address, file, launch, settled, textbook } = require("../bindings/web/tests/open.cjs");

// Runs in the page.
async function timeEdit(text) {
  const area = document.getElementById("problem"), started = performance.now();
  const shown = new Promise((resolve) => new MutationObserver(resolve).observe(document.getElementById("answer"), { childList: true }));
  area.value = text;
  area.dispatchEvent(new Event("input"));
  await shown;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - started;
}

(async () => {
  const browser = await launch(), page = await browser.newPage();
  await page.goto(address);
  await settled(page);
  const opening = await page.evaluate(() => performance.now()), times = [];
  for (const model of textbook) {
    const runs = [];
    for (let run = 0; run < 5; run++) runs.push(await page.evaluate(timeEdit, fs.readFileSync(model, "utf8") + "\n".repeat(run)));
    times.push({ name: path.basename(model), first: runs[0], median: runs.sort((a, b) => a - b)[2] });
  }
  await browser.close();
  console.log(`${(fs.statSync(file).size / 1e6).toFixed(2)} MB, and the first lesson ${opening.toFixed(0)} ms after opening`);
  for (const [key, words] of [["median", "the median of five edits"], ["first", "the first edit"]]) {
    const sorted = times.toSorted((a, b) => a[key] - b[key]), [middle, worst] = [sorted[sorted.length >> 1], sorted.at(-1)];
    console.log(`By ${words}: ${middle[key].toFixed(0)} ms for the middle problem, and ${worst[key].toFixed(0)} ms for ${worst.name}`);
  }
})();
