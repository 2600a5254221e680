// Drives the playground as its users do. CHROMIUM names the browser, and SIMPLEX the command.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { after, afterEach, before, beforeEach, test } = require("node:test");
const { gzipSync } = require("node:zlib");
const { address, file, launch, settled, textbook } = require("./open.cjs");

let browser, context, page, faults;
const simplex = (input, ...words) => execFileSync(process.env.SIMPLEX, words, { input, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
const shown = (selector) => page.locator(`#answer section:visible ${selector}`);
const button = (name) => page.getByRole("button", { name, exact: true });
const act = (action) => action.then(() => settled(page));
const type = (text) => act(page.fill("#problem", text));
const choose = (id, value) => act(page.selectOption(`#${id}`, value));
const pivot = (choice) => act(shown(`[data-choice="${choice}"]`).click());
const showAll = () => page.locator('#all[aria-pressed="false"]').click();

async function verdict() {
  if (await button("Answer").count()) await button("Answer").click();
  return shown(".answer").textContent();
}

async function open(fragment = "") {
  page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await act(page.goto(address + fragment));
}

async function saved(format) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(format).click()]);
  return fs.readFileSync(await download.path(), "utf8");
}

async function drop(name, bytes) {
  const dataTransfer = await page.evaluateHandle(([name, base64]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
    return transfer;
  }, [name, bytes.toString("base64")]);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** A seeded model with `size` rows and columns, and a few entries in each. */
function randomModel(size, entries) {
  let state = size;
  const below = (count) => (state = (state * 48271) % 2147483647) % count;
  const sum = (columns) => columns.map((column) => `${below(2) ? "+" : "-"} ${1 + below(999)} x${column}`).join(" ");
  const all = Array.from({ length: size }, (_, index) => index);
  const rows = all.map((row) => ` c${row}: ${sum([...new Set(Array.from({ length: entries }, () => below(size)))])} <= ${1 + below(99)}`);
  return ["Maximize", sum(all), "Subject To", ...rows, "Bounds", ...all.map((column) => ` x${column} <= 9`), "End"].join("\n");
}

before(async () => (browser = await launch()));
after(() => browser.close());
beforeEach(async () => {
  faults = [];
  context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  context.on("request", (request) => request.url().startsWith(address) || /^(blob|data):/.test(request.url()) || faults.push(request.url()));
  await open();
});
afterEach(async () => {
  await context.close();
  assert.deepEqual(faults, []);
});

test("the file is at most 3 MB, and each example is read without a doubt", async () => {
  assert.ok(fs.statSync(file).size <= 3e6);
  for (const name of (await page.locator("#example option").allTextContents()).slice(1)) {
    await choose("example", name);
    assert.equal(await page.locator("#notes li").count(), 0, name);
    assert.match(await verdict(), /^Optimal/);
  }
});

test("pasted LaTeX is shown as it was read", async () => {
  await page.evaluate((text) => navigator.clipboard.writeText(text), String.raw`\max\ 2x_1 + x_2 \\ \text{s.t. } \frac{1}{3}x_1 + x_2 \le 1`);
  await page.focus("#problem");
  await page.keyboard.press("ControlOrMeta+a");
  await act(page.keyboard.press("ControlOrMeta+v"));
  assert.match(await page.locator("#read").textContent(), /1\/3 x_1\+x_2≤1/);
  assert.match(await verdict(), /z = 6/);
});

test("an error and a warning are marked at their places, until they are mended", async () => {
  await type("# 𝒙\nmax 𝒙 + 0,5 y\n𝒙 + y <= 4");
  assert.equal(await page.locator("mark.error").textContent(), "0,5");
  assert.match(await page.locator("#notes").textContent(), /write `0\.5`/);
  assert.equal(await page.locator("#answer.stale").count(), 1);
  await button("line 2").click();
  await act(page.keyboard.type("2"));
  assert.match(await verdict(), /z = 8/);
  assert.equal(await page.locator("mark, .stale").count(), 0);
  await type("max x\nx <= 1e30\nx <= 2");
  assert.equal(await page.locator("mark:not(.error)").textContent(), "1e30");
  await type("Maximize\n x\nSubject To\n 2 x <= 1\nGeneral\n x\nEnd");
  assert.match(await page.locator("#notes").textContent(), /must be integers/);
  await act(page.check("#relax"));
  assert.match(await verdict(), /= 1\/2/);
});

test("an own pivot takes its path, an illegal one says why, and undo goes back", async () => {
  await pivot("0.0");
  assert.match(await shown(".refusal").textContent(), /raising x to 60 would make s2 = -40/);
  await pivot("0.1");
  assert.equal(await shown("h2").textContent(), "Tableau 2");
  assert.equal(await shown("svg .place").textContent(), "(40, 0)");
  await choose("style", "dictionary");
  assert.equal(await shown("svg .place").textContent(), "(40, 0)");
  await act(button("Undo my pivot").click());
  assert.match(await shown(".reason").first().textContent(), /so y enters/);
  await choose("style", "revised");
  await pivot("0");
  assert.match(await shown(".reason").first().textContent(), /By your choice x enters/);

  await choose("style", "tableau");
  await choose("example", "Many optima");
  await button("2").click();
  await pivot("0.1");
  assert.match(await verdict(), /x1 = 2, x2 = 3/);
});

test("practice hides each pivot until it is found", async () => {
  await button("Practice").click();
  for (const [step, wrong] of [["1", "not-smallest"], ["2", "no-gain"]]) {
    await button(step).click();
    await shown(`[data-verdict="${wrong}"]`).first().click();
    await act(shown('th[data-choice="0"]').click());
    assert.equal(await shown(".reason:visible, .refusal").count(), 0);
    assert.ok(await button("Undo my pivot").isDisabled());
    await shown('[data-verdict="chosen"]').press(step === "1" ? " " : "Enter");
    assert.match(await shown(".reason:visible").first().textContent(), /enters/);
  }
});

test("a link keeps the modes, and a pivot among all the tableaus keeps the place", async () => {
  await showAll();
  await button("Practice").click();
  await page.waitForURL(/practice/);
  await open(new URL(page.url()).hash);
  assert.equal(await shown(".feedback").count(), 2);
  await button("Practice").click();
  const cell = page.locator("#step-2 .pivot");
  await cell.scrollIntoViewIfNeeded();
  const place = await page.evaluate(() => scrollY);
  await act(cell.click());
  assert.ok(place > 0 && Math.abs((await page.evaluate(() => scrollY)) - place) < 50);
});

test("another problem takes nothing from the last, which Back brings again", async () => {
  await choose("lesson", "ranging");
  const heading = await shown("h2").textContent();
  for (const text of ["max 3a + 2b", "max 3a + 2b\na + b <= 4"]) await type(text);
  assert.equal(await shown("h2").textContent(), heading);
  await choose("lesson", "point");
  await act(page.fill("#point", "a = 1, b = 1"));
  await choose("example", "Three variables");
  assert.equal(await page.locator("#notes li").count(), 0);
  await page.goBack();
  await page.waitForFunction(() => document.getElementById("problem").value.startsWith("max 3a"));
  assert.deepEqual([await page.inputValue("#example"), await page.inputValue("#point")], ["", "a = 1, b = 1"]);
});

test("the keyboard alone makes a pivot, and typing does not step the lesson", async () => {
  await page.focus("#problem");
  await page.keyboard.press("ArrowRight");
  while (!(await page.evaluate(() => document.activeElement.dataset.choice))) await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowDown");
  await act(page.keyboard.press("Enter"));
  assert.equal(await shown("svg .place").textContent(), "(40, 0)");
  assert.ok(await page.evaluate(() => document.activeElement.matches(".current .pivot")));
  await page.keyboard.press("End");
  assert.equal(await page.locator(":focus").textContent(), "Answer");
});

test("a link holds the problem and the choices, and its text stays text", async () => {
  const name = "</textarea><img/src=x/onerror=alert(1)>";
  await type(`NAME\nROWS\n N z\n L c\nCOLUMNS\n ${name} z -1 c 2\n y z -3 c 1\nRHS\n R c 4\nENDATA`);
  await choose("style", "cost-row");
  await pivot("0.0");
  await choose("lesson", "point");
  await act(page.fill("#point", "0, 4"));
  await button("Copy link").click();
  await page.getByText("The link is copied").waitFor();
  const lesson = await saved("Markdown");
  await open(new URL(await page.evaluate(() => navigator.clipboard.readText())).hash);
  assert.equal(await shown("h2").textContent(), "Is the point feasible?");
  assert.equal(await saved("Markdown"), lesson);
  assert.match(lesson, /By your choice/);
  assert.ok((await page.locator("#read").textContent()).includes(name));
  assert.equal(await page.locator("img").count(), 0);

  await open("#problem=max+x%0Ax<=1&style=<b>&pivots=7.7.7_x&at=%22]");
  assert.match(await verdict(), /z = 1/);
  assert.match(await page.locator("#notes").textContent(), /no such tableau/);
  await act(page.goto(`${address}#problem=max+x%0Ax<=2`));
  assert.match(await verdict(), /z = 2/);
});

test("a gzipped file is explained if it is small, and solved if it is large", async () => {
  const small = simplex(fs.readFileSync(textbook[0]), "convert", "-", "-", "--to", "mps");
  await drop("small.mps.gz", gzipSync(small));
  await page.waitForFunction(() => document.getElementById("problem").value.includes("ENDATA"));
  await settled(page);
  assert.equal(await saved("LaTeX"), simplex(small, "explain", "-", "--format", "latex"));

  const large = simplex(randomModel(1200, 2), "convert", "-", "-", "--to", "mps");
  await drop("large.mps.gz", gzipSync(large));
  await page.locator(".report").waitFor();
  assert.equal(await page.inputValue("#problem"), "");
  const result = await saved("JSON");
  assert.equal(JSON.parse(result).objective, JSON.parse(simplex(large, "solve", "-", "--exact", "--json")).objective);
  await act(page.check("#floats"));
  assert.match(await page.locator(".report").textContent(), /tight tolerance/);

  await drop("broken.gz", gzipSync(large).subarray(0, 999));
  await page.locator("#notes .error").waitFor();
  await drop("nothing.lp", Buffer.alloc(0));
  await page.getByText("nothing.lp is empty").waitFor();
});

test("a long solve reports its progress and can be cancelled", async () => {
  await drop("long.lp", Buffer.from(randomModel(6000, 12)));
  await page.getByText("iterations so far").waitFor();
  assert.ok(await button("HTML").isDisabled());
  await button("Cancel").click();
  assert.match(await page.locator("#status").textContent(), /Cancelled/);
  await type("max x\nx <= 7");
  assert.match(await verdict(), /z = 7/);
});

test("each kind of exercise ends as it should, and its seed brings it back", async () => {
  await showAll();
  for (const [kind, words] of [["optimal", "Optimal:"], ["two-phase", "(phase 1)"], ["degenerate", "A ratio of zero"], ["unbounded", "Unbounded:"], ["infeasible", "Infeasible:"]]) {
    await page.selectOption("#kind", kind);
    await button("New exercise").click();
    await page.waitForFunction((own) => document.getElementById("problem").value.includes(own), kind);
    await settled(page);
    assert.ok((await page.locator("#answer").textContent()).includes(words), kind);
  }
  const [text, seed] = [await page.inputValue("#problem"), await page.inputValue("#seed")];
  await open();
  await page.selectOption("#kind", "infeasible");
  await page.fill("#seed", seed);
  await button("New exercise").click();
  await page.waitForFunction((own) => document.getElementById("problem").value === own, text);
});

test("every textbook problem gives the command's lesson", async () => {
  assert.equal(textbook.length, 41);
  await showAll();
  const parts = (html) => [...new DOMParser().parseFromString(html, "text/html").querySelectorAll(".story :is(.answer, table)")].map((own) => own.textContent);
  for (const model of textbook) {
    await type(fs.readFileSync(model, "utf8"));
    const expected = simplex("", "explain", model, "--format", "html");
    assert.deepEqual(await page.evaluate(parts, await page.innerHTML("#answer")), await page.evaluate(parts, expected), model);
  }
  // The picture's coordinates differ in their last digit between mathematics libraries.
  const rounded = (html) => html.replace(/-?\d+\.\d+(e-\d+)?/g, (number) => (Number(number) + 1).toFixed(6));
  const written = simplex(await page.inputValue("#problem"), "explain", "-", "--format", "html");
  assert.ok(rounded(await saved("HTML")) === rounded(written));
});

test("nothing is wider than a phone", async () => {
  await page.setViewportSize({ width: 390, height: 800 });
  for (const lesson of ["steps", "corners", "dual", "point", "ranging"]) {
    await choose("lesson", lesson);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), lesson);
  }
});
