// What belongs to the reader and not to a link: the token and the colours.
import { byId } from "./dom.js";

/**
 * A value that lasts as long as the browser tab, or as the page where storage is forbidden.
 * @param {string} name
 */
export function stored(name) {
  const key = `variate ${name} ${location.pathname}`;
  /** @type {Storage | undefined} */
  let storage;
  try {
    storage = sessionStorage;
  } catch {
    storage = undefined;
  }
  let value = storage?.getItem(key) ?? "";
  return {
    get: () => value,
    /** @param {string} next */
    set(next) {
      value = next;
      storage?.setItem(key, next);
    },
  };
}

const chosen = stored("theme");
const system = matchMedia("(prefers-color-scheme: dark)");

export function theme() {
  return chosen.get() || (system.matches ? "dark" : "light");
}

/** @param {() => void} changed */
export function onTheme(changed) {
  addEventListener("theme", changed);
}

/** Follows the system until the button is pressed. */
export function followTheme() {
  const apply = () => {
    document.documentElement.dataset.theme = theme();
    byId("theme").setAttribute("aria-pressed", String(theme() === "dark"));
    dispatchEvent(new Event("theme"));
  };
  system.addEventListener("change", apply);
  byId("theme").addEventListener("click", () => {
    chosen.set(theme() === "dark" ? "light" : "dark");
    apply();
  });
  apply();
}
