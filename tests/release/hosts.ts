// Each function runs a module that exports `run` in one runtime, and gives what that returns.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { outputOf, ROOT } from "../support/run.ts";
import { startServer } from "../support/server.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

const LOOPBACK = "127.0.0.1";

export async function inNode(module: string): Promise<unknown> {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(`${folder.path}/suite.mjs`, module);
  console.log(`Node ${(await outputOf("node", ["--version"])).trim()}`);
  const main = `import("./suite.mjs").then(({ run }) => console.log(JSON.stringify(run())))`;
  return JSON.parse(await outputOf("node", ["--eval", main], folder.path));
}

/** Without these, Chromium calls its maker's servers as it starts. */
const QUIET_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  `--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${LOOPBACK}`,
];

function findChromium(): string {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  const found = Deno.env.get("CHROMIUM") ??
    folders.map((folder) => join(folder, "chromium")).find(existsSync);
  if (!found) throw new Error("Cannot find chromium on PATH: install it, or set CHROMIUM to its path");
  return found;
}

/** The page's own script does the work, since a policy does not bind what the debugger evaluates. */
export async function inChromium(module: string, policy: string): Promise<unknown> {
  const files: Record<string, [type: string, text: string]> = {
    "/": ["text/html", `<!doctype html><body><script type="module" src="/main.js"></script>`],
    "/main.js": [
      "text/javascript",
      `import { run } from "./suite.js";
      document.body.appendChild(document.createElement("output")).textContent = JSON.stringify(run());`,
    ],
    "/suite.js": ["text/javascript", module],
  };
  await using server = Deno.serve({ hostname: LOOPBACK, port: 0, onListen() {} }, (request) => {
    const [type, text] = files[new URL(request.url).pathname] ?? ["text/plain", ""];
    return new Response(text, {
      headers: { "content-type": `${type}; charset=utf-8`, "content-security-policy": policy },
    });
  });
  await using browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_FLAGS });
  console.log(`Chromium ${browser.version()}`);
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);
  const failure = new Promise<never>((_, reject) => page.on("pageerror", reject));
  const output = page.goto(`http://${LOOPBACK}:${server.addr.port}/`).then(() => page.textContent("output"));
  return JSON.parse((await Promise.race([output, failure]))!);
}

/** The work is done during a request, where workerd forbids compiling WASM. */
export async function inWorkerd(module: string, flags: string[]): Promise<unknown> {
  using folder = temporaryFolder();
  const files = {
    "suite.js": module,
    "main.js": `import { run } from "./suite.js"; export default { fetch: () => Response.json(run()) };`,
    "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (
          modules = [(name = "main.js", esModule = embed "main.js"), (name = "suite.js", esModule = embed "suite.js")],
          compatibilityDate = "2025-09-01",
          compatibilityFlags = ${JSON.stringify(flags)},
        ))],
        sockets = [(name = "http", address = "${LOOPBACK}:0", http = (), service = "main")],
      );`,
  };
  for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(`${folder.path}/${name}`, text);
  const workerd = `${ROOT}node_modules/.bin/workerd`;
  console.log((await outputOf(workerd, ["--version"])).split("\n")[0]);
  await using server = startServer(workerd, ["serve", "--control-fd", "1", "config.capnp"], {
    cwd: folder.path,
  });
  const { port } = JSON.parse(await server.nextLine());
  const response = await fetch(`http://${LOOPBACK}:${port}/`);
  const text = await response.text();
  if (!response.ok) throw new Error(`workerd answered ${text}:\n${(await server.stop()).join("\n")}`);
  return JSON.parse(text);
}
