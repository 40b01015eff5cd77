// Uses the assignment page at the URL given, in Chromium, and prints what it showed.
import { chromium } from "playwright-core";

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const page = await browser.newPage();
page.setDefaultTimeout(120_000);

function shown() {
  return page.evaluate(() => ({
    ...Object.fromEntries([...document.querySelectorAll("dd")].map((dd) => [dd.id, dd.textContent])),
    bars: [...document.querySelectorAll("rect")].map((bar) => bar.height.baseVal.value),
    end: Number(document.querySelector("text:last-of-type")?.textContent),
  }));
}

/** @param {string} rate */
async function drawWith(rate) {
  await page.getByLabel("Rate").fill(rate);
  await page.getByRole("button", { name: "Draw" }).click();
}

try {
  await page.goto(process.argv[2]);
  await page.locator("rect").first().waitFor();
  const first = await shown();
  await drawWith("2");
  await page.getByText("0.7602").waitFor({ state: "detached" });
  const second = await shown();
  await drawWith("-1");
  const problem = await page.locator("#problem:not(:empty)").textContent();
  console.log(JSON.stringify({ first, second, problem }));
} finally {
  await browser.close();
}
