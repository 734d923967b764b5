import { ROOT } from "../support/run.ts";
import { LOOPBACK, startServer } from "../support/server.ts";

export const SECRET = "the webhook's secret";

const UNDER_SERVE = ["serve", "--host", LOOPBACK, "--port", "0"];

/** Runs examples/edge.ts on a free port of the loopback address. */
export async function serveEdge(secret = SECRET, command = UNDER_SERVE, env = {}) {
  const server = startServer(
    Deno.execPath(),
    [...command, "--allow-env=WEBHOOK_SECRET", "examples/edge.ts"],
    { cwd: ROOT, env: { NO_COLOR: "1", WEBHOOK_SECRET: secret, ...env } },
  );
  let port;
  while (!port) port = Number((await server.nextLine("stderr")).match(/Listening on .*:(\d+)/)?.[1]);
  const sender = (method: string, path: string) => async (headers: HeadersInit, body?: BodyInit) => {
    const response = await fetch(`http://${LOOPBACK}:${port}${path}`, { method, headers, body });
    return { status: response.status, ...await response.json() };
  };
  return { ...server, port, sender, webhook: sender("POST", "/webhook"), upload: sender("PUT", "/upload") };
}
