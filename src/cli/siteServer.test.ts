import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type IncomingMessage, type RequestOptions, request, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { listen } from "./siteServer";

const folder = mkdtempSync(join(tmpdir(), "highground-server-"));
let server: Server;

beforeAll(async () => {
  mkdirSync(join(folder, "site"));
  writeFileSync(join(folder, "site/index.html"), "the page");
  writeFileSync(join(folder, "site/solver.wasm"), "the solver");
  writeFileSync(join(folder, "site-notes.txt"), "not the site");
  server = await listen(join(folder, "site"), 0);
});

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

/** Sends the path as written; fetch would tidy it first. */
async function ask(path: string, options: RequestOptions = {}): Promise<object> {
  const { address, port } = server.address() as AddressInfo;
  const sent = request({ host: address, port, path, agent: false, ...options }).end();
  const [response] = (await once(sent, "response")) as [IncomingMessage];
  return { status: response.statusCode, type: response.headers["content-type"], body: await text(response) };
}

test("serves the site to this machine only", async () => {
  expect(server.address()).toMatchObject({ address: "127.0.0.1" });
  expect(await ask("/?from=mail")).toMatchObject({ status: 200, body: "the page" });
  expect(await ask("/solver.wasm")).toMatchObject({ status: 200, type: "application/wasm" });
});

test.each(["/../site-notes.txt", "/%2e%2e/site-notes.txt", "/..%2fsite-notes.txt", "/%", "/%00", "/missing.js"])(
  "has nothing at %s",
  async (path) => {
    expect(await ask(path)).toMatchObject({ status: 404, body: "" });
  },
);

test("refuses to be written to, and outlives a backward range", async () => {
  expect(await ask("/", { method: "PUT" })).toMatchObject({ status: 405 });
  expect(await ask("/", { headers: { range: "bytes=5-2" } })).toMatchObject({ status: 200, body: "the page" });
});
