// Drives the pages that .ci/browser has written. Arguments: the browser, and the pages' folder.
const assert = require("node:assert/strict");
const { chromium } = require("playwright-core");

const [executablePath, folder] = process.argv.slice(2);

// Runs in the page: labels that overlap, and right sides or ratios that are off the screen.
function layoutFaults() {
  const faults = document.documentElement.scrollWidth > innerWidth ? ["the page is too wide"] : [];
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  for (const svg of document.querySelectorAll("svg")) {
    const labels = [...svg.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
    labels.forEach(([words, box], i) => {
      for (const [other] of labels.slice(i + 1).filter((label) => overlap(box, label[1]))) faults.push(`${words} covers ${other}`);
    });
  }
  const sides = [...document.querySelectorAll("th")].filter((heading) => heading.textContent === "rhs");
  for (const cell of [...sides, ...document.querySelectorAll(".ratio, .equations td")]) {
    if (cell.getBoundingClientRect().right > innerWidth) faults.push(`${cell.textContent} is off the screen`);
  }
  return faults;
}

async function checkLessons(page, open, shown, after) {
  const goTo = (name) => page.getByRole("button", { name, exact: true }).click();
  const wash = () => shown(".answer").evaluate((answer) => getComputedStyle(answer).backgroundColor);
  await open("lessons");
  assert.match(await shown("figure").textContent(), /2x₁ \+ 4x₂ ≤ 120/);
  await goTo("Corners");
  assert.deepEqual(await shown("svg .place").allTextContents(), [..."ABCDEF"]);
  assert.equal(await shown("svg circle.outside").count(), 2);
  const success = await wash();
  await goTo("Optimality");
  assert.equal(await shown("svg .place").textContent(), "(40, 0)");
  for (const name of ["infeasible", "unbounded-a"]) {
    await open(name);
    await after("End");
    assert.notEqual(await wash(), success);
  }

  await open("slacks");
  assert.match(await shown("figure").textContent(), /2x₁ \+ x₂ ≤ 9/);
  await open("edge");
  await after("End");
  assert.equal(await shown("svg .optimal").count(), 1);

  await open("big-m");
  await goTo("2");
  const [above, below] = await shown("td").filter({ hasText: "1−(2/3)M" }).locator(".fraction > :not(.inline)").all();
  assert.ok((await above.boundingBox()).y + 5 < (await below.boundingBox()).y);

  await open("revised");
  await goTo("1");
  await page.keyboard.press("p");
  assert.match(await shown(".feedback").innerText(), /reduced cost/);
  await shown('[data-verdict="chosen"]').click();
  assert.match(await shown(".reason").first().innerText(), /most negative reduced cost/);
}

async function check(page) {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith("file:") || faults.push(request.url()));
  const open = (name) => page.goto(`file://${folder}/${name}.html`);
  const shown = (selector = "") => page.locator(`section:visible ${selector}`);
  const after = async (key) => {
    await page.keyboard.press(key);
    return shown("h2").innerText();
  };

  await open("two-pivots");
  assert.equal(await after("ArrowLeft"), "The problem");
  for (const heading of ["Standard form", "Tableau 1", "Tableau 2", "Tableau 3", "Answer", "Answer"]) {
    assert.equal(await after("ArrowRight"), heading);
  }
  assert.match(await shown(".answer").innerText(), /z = 140/);
  assert.equal(await shown("svg .place").textContent(), "(20, 20)");
  assert.equal(await shown("svg circle").count(), 3);
  assert.equal(await shown("svg .region").evaluate((region) => region.points.length), 4);
  assert.equal(await after("ArrowLeft"), "Tableau 3");
  assert.equal(await after("Home"), "The problem");

  // Practice hides the reasons until the right entry is picked.
  await page.getByRole("button", { name: "1", exact: true }).click();
  await page.keyboard.press("p");
  await shown('[data-verdict="not-smallest"]').first().click();
  assert.match(await shown(".feedback").innerText(), /another row stops it sooner/);
  assert.equal(await shown(".reason:visible").count(), 0);
  await shown('[data-verdict="chosen"]').press("Enter");
  assert.match(await shown(".reason").first().innerText(), /most negative/);

  await page.pdf();
  await page.emulateMedia({ media: "print" });
  assert.equal(await shown("svg").count(), 6);
  assert.equal(await shown(".reason:visible").count(), await page.locator(".reason").count());
  await page.emulateMedia({ media: "screen" });

  for (const [name, answer, regions] of [["unbounded-a", /^Unbounded/, 1], ["infeasible", /^Infeasible/, 0], ["diet", /185\/2/, 0]]) {
    await open(name);
    assert.equal(await after("End"), "Answer");
    assert.match(await shown(".answer").innerText(), answer);
    assert.equal(await shown("svg .region").count(), regions);
  }

  await open("dictionary-b");
  const corners = () => shown("svg .face").first().getAttribute("points");
  const first = await corners();
  assert.equal(await after("Shift+ArrowRight"), "The problem");
  const turned = await corners();
  assert.notEqual(turned, first);
  await shown("svg").dragTo(shown("svg"), { targetPosition: { x: 40, y: 40 } });
  assert.notEqual(await corners(), turned);

  await checkLessons(page, open, shown, after);
  for (const width of [390, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    for (const name of ["lessons", "big-m", "revised", "dictionary", "slacks", "diet", "dictionary-b"]) {
      await open(name);
      await page.keyboard.press("a");
      assert.deepEqual(await page.evaluate(layoutFaults), [], `${name} at ${width} px`);
    }
  }

  await open("odd-names");
  await page.keyboard.press("a");
  const text = await page.locator("main").innerText();
  for (const name of ["a<b", "x_1", "50%", "</script><img/src=x>", "größe日本"]) assert.ok(text.includes(name), name);
  assert.equal(await page.locator("img").count(), 0);
  assert.ok(!(await page.content()).includes("NaN"));
  assert.deepEqual(faults, []);
}

(async () => {
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  try {
    await check(await browser.newPage());
  } finally {
    await browser.close();
  }
})();
