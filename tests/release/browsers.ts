// Each function runs a module that exports `run` in one browser, and gives what that returns.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { outputOf } from "../support/run.ts";
import { LOOPBACK } from "../support/server.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

const TIME_LIMIT = 240_000;

function findBrowser(name: string, variable: string): string {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  const found = Deno.env.get(variable) ?? folders.map((folder) => join(folder, name)).find(existsSync);
  if (!found) throw new Error(`Cannot find ${name} on PATH: install it, or set ${variable} to its path`);
  return found;
}

/** Serves a page whose own script does the work, since a policy does not bind what a debugger evaluates. */
function servePage(module: string, policy: string) {
  const files: Record<string, [type: string, text: string]> = {
    "/": ["text/html", `<!doctype html><body><script type="module" src="/main.js"></script>`],
    "/main.js": [
      "text/javascript",
      `const report = await import("./suite.js").then(({ run }) => run()).catch(String);
      await fetch("/report", { method: "POST", body: JSON.stringify(report) });`,
    ],
    "/suite.js": ["text/javascript", module],
  };
  const { promise: report, resolve, reject } = Promise.withResolvers<unknown>();
  const timer = setTimeout(() => reject(new Error("The page sent no report")), TIME_LIMIT);
  const server = Deno.serve({ hostname: LOOPBACK, port: 0, onListen() {} }, async (request) => {
    const { hostname, pathname } = new URL(request.url);
    if (hostname !== LOOPBACK || request.method === "CONNECT") return new Response(null, { status: 403 });
    if (pathname === "/report") resolve(await request.json());
    const [type, text] = files[pathname] ?? ["text/plain", ""];
    return new Response(text, {
      headers: { "content-type": `${type}; charset=utf-8`, "content-security-policy": policy },
    });
  });
  return {
    port: server.addr.port,
    url: `http://${LOOPBACK}:${server.addr.port}/`,
    report,
    [Symbol.asyncDispose]: () => (clearTimeout(timer), server.shutdown()),
  };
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

export async function inChromium(module: string, policy: string): Promise<unknown> {
  const executablePath = findBrowser("chromium", "CHROMIUM");
  await using page = servePage(module, policy);
  await using browser = await chromium.launch({ executablePath, args: QUIET_FLAGS });
  console.log(`Chromium ${browser.version()}`);
  await (await browser.newPage()).goto(page.url, { waitUntil: "commit" });
  return await page.report;
}

/** Firefox calls its maker's servers too. It gets no DNS, and the page's server as a proxy that refuses. */
const quietPreferences = (port: number) => ({
  "network.proxy.type": 1,
  "network.proxy.http": LOOPBACK,
  "network.proxy.http_port": port,
  "network.proxy.ssl": LOOPBACK,
  "network.proxy.ssl_port": port,
  "network.proxy.failover_direct": false,
  "network.proxy.allow_bypass": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.max_script_run_time": 0,
});

export async function inFirefox(module: string, policy: string): Promise<unknown> {
  const firefox = findBrowser("firefox-esr", "FIREFOX");
  console.log((await outputOf(firefox, ["--version"])).trim());
  using profile = temporaryFolder();
  await using page = servePage(module, policy);
  const preferences = Object.entries(quietPreferences(page.port))
    .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  Deno.writeTextFileSync(`${profile.path}/user.js`, preferences.join(""));
  await using browser = new Deno.Command(firefox, {
    args: ["--headless", "--no-remote", "--profile", profile.path, page.url],
    env: { HOME: profile.path, MOZ_CRASHREPORTER_DISABLE: "1" },
    stdout: "null",
    stderr: "null",
  }).spawn();
  return await Promise.race([page.report, browser.status.then(({ code }) => `Firefox exited with ${code}`)]);
}
