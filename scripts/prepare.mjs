// Builds the package when npm installs a checkout, packs it, or installs it from git.
// It is plain JavaScript because it may run before any dependency is there.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

/**
 * Sends the command's output to standard error, so that `npm pack` prints only the file's name.
 * @param {string} command
 * @returns {void}
 */
function run(command) {
  execSync(command, { stdio: ["ignore", process.stderr, process.stderr] });
}

// A global install from git leaves out the build tools, and without --install-links it ends as a link to a deleted clone.
if (process.env.npm_config_global === "true" && !existsSync("node_modules/vite")) {
  if (process.env.npm_config_install_links !== "true") {
    console.error('To install Highground globally from git, add "--install-links". In a checkout, run "npm ci" first.');
    process.exit(1);
  }
  run("npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit");
}
run("npm run --silent build");
