import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  { files: ["server/web/**", "api/**", "tests/**"], languageOptions: { globals: globals.browser } },
  { files: ["tools/**", "api/**", "tests/**"], languageOptions: { globals: globals.node } },
];
