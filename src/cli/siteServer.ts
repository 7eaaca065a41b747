import { once } from "node:events";
import { createServer, type Server } from "node:http";
import sirv from "sirv";

export const HOST = "127.0.0.1";

/** Serves the folder, and nothing else, to this machine only. Rejects if the port cannot be had. */
export async function listen(folder: string, port: number): Promise<Server> {
  // `dev` looks each file up afresh, so that a rebuild under a running server is harmless.
  const sendFile = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (request.method !== "GET" && request.method !== "HEAD") {
      response.writeHead(405, { Allow: "GET, HEAD" }).end();
      return;
    }
    // The page asks for no ranges, and sirv throws on a backward one.
    delete request.headers.range;
    sendFile(request, response);
  });
  await once(server.listen(port, HOST), "listening");
  return server;
}
