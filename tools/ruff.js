// Runs Ruff, which Debian 12 lacks, from its WebAssembly build: node tools/ruff.js [--fix] FILE...
import { readFileSync, writeFileSync } from "node:fs";

import { PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";

const ruff = new Workspace(
  { "line-length": 100, lint: { select: ["E", "F", "W", "B", "UP", "SIM", "C4"] } },
  PositionEncoding.Utf16,
);
const fix = process.argv.includes("--fix");

/** @param {string} message */
function complain(message) {
  console.error(message);
  process.exitCode = 1;
}

for (const file of process.argv.slice(2).filter((name) => name !== "--fix")) {
  const source = readFileSync(file, "utf8");
  const formatted = ruff.format(source);
  if (formatted !== source) {
    if (fix) writeFileSync(file, formatted);
    else complain(`${file}: not formatted; run make format`);
  }
  for (const found of ruff.check(formatted))
    complain(`${file}:${found.start_location.row}: ${found.code} ${found.message}`);
}
