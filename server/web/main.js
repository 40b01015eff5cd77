// Shows the tab that the address names.
import { readAddress } from "./address.js";
import { checkTab } from "./check.js";
import { byId, fill } from "./dom.js";
import { galleryTab } from "./gallery.js";
import { generatorTab } from "./generator.js";
import { referenceTab } from "./reference.js";
import { sampleTab } from "./sample.js";
import { followTheme } from "./settings.js";
import { stepsTab } from "./steps.js";

/** @import { Tab } from "./workbench.js" */

/** @type {Map<string, Tab>} */
const TABS = new Map(
  Object.entries({
    sample: sampleTab(),
    steps: stepsTab(),
    gallery: galleryTab(),
    generator: generatorTab(),
    check: checkTab(),
    api: referenceTab(),
  }),
);

/** @type {Tab | undefined} */
let shown;

function route() {
  const { tab, params } = readAddress();
  const name = TABS.has(tab) ? tab : "sample";
  const next = /** @type {Tab} */ (TABS.get(name));
  for (const other of TABS.keys()) byId(`tab-${other}`).removeAttribute("aria-current");
  byId(`tab-${name}`).setAttribute("aria-current", "page");
  document.title = `${byId(`tab-${name}`).textContent} · Variate`;
  shown?.leave?.();
  if (next !== shown) {
    const main = byId("main");
    const followedLink = main.contains(document.activeElement);
    fill(main, next.panel);
    if (followedLink) main.focus();
    scrollTo(0, 0);
  }
  shown = next;
  next.open(params);
}

followTheme();
addEventListener("hashchange", route);
route();
