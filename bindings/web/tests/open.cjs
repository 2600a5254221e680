// Opens target/playground.html from disk in Chromium, for the tests and the benchmark.
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const top = path.resolve(__dirname, "../../..");
const file = path.join(top, "target/playground.html");
const folder = path.join(top, "lp-cli/tests/textbook");
const textbook = fs.readdirSync(folder).filter((name) => name.endsWith(".lp")).map((name) => path.join(folder, name));

const launch = () => chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
const settled = (page) => page.locator('#work[aria-busy="false"]').waitFor();

module.exports = { file, address: pathToFileURL(file).href, textbook, launch, settled };
