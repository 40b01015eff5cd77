// Takes the README's picture of the playground, into the file named.
import { press, settled, startBrowser, startDaemon } from "./support.js";

const daemon = await startDaemon();
const browser = await startBrowser();
const page = await browser.newPage({ viewport: { width: 1280, height: 775 } });
await page.goto(daemon.base);
await settled(page);
await press(page, "radio", "Proposals");
await page.locator("pre code").evaluate((code) => {
  code.textContent = String(code.textContent).replace(location.host, "127.0.0.1:8080");
});
await page.screenshot({ path: process.argv[2] });
await browser.close();
daemon.stop();
