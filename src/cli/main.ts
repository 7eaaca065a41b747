#!/usr/bin/env node
import { run } from "./program";

// `print` hears of a failed write through its callback; without a listener, `| head` would end in a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

// Not process.exit, which would cut short what a pipe has yet to take.
run(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
