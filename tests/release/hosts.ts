// Each function runs a module that exports `run` in one runtime, and gives what that returns.
import { outputOf, ROOT } from "../support/run.ts";
import { LOOPBACK, startServer } from "../support/server.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

const BINARIES = `${ROOT}tests/release/binaries`;
let installed: Promise<unknown> | undefined;

/** The path of a program in a package of binaries/package.json. They are large, so only this installs them. */
export async function binary(path: string): Promise<string> {
  const flags = ["--ignore-scripts", "--no-bin-links", "--no-audit", "--no-fund", "--prefer-offline"];
  await (installed ??= outputOf("npm", ["ci", ...flags], BINARIES));
  const program = `${BINARIES}/node_modules/${path}`;
  Deno.chmodSync(program, 0o755);
  return program;
}

/** For Node, Bun and Deno. */
export async function inProgram(module: string, program: string, ...args: string[]): Promise<unknown> {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(`${folder.path}/main.mjs`, `${module}\nconsole.log(JSON.stringify(await run()));`);
  console.log((await outputOf(program, ["--version"])).split("\n")[0]);
  return JSON.parse(await outputOf(program, [...args, "main.mjs"], folder.path));
}

/**
 * Serves `main.js` of some modules while `use` runs. With `outbound`, whatever they fetch goes to that port of
 * the loopback address.
 */
export async function withWorkerd<T>(
  modules: Record<string, string>,
  { date, flags = [], outbound }: { date: string; flags?: string[]; outbound?: number },
  use: (port: number) => Promise<T>,
): Promise<T> {
  using folder = temporaryFolder();
  const files = {
    ...modules,
    "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [
          (name = "main", worker = (
            modules = [${
      Object.keys(modules).map((name) => `(name = "${name}", esModule = embed "${name}")`)
    }],
            compatibilityDate = "${date}",
            compatibilityFlags = ${JSON.stringify(flags)},
          )),
          ${
      outbound ? `(name = "internet", external = (address = "${LOOPBACK}:${outbound}", http = ()))` : ""
    }
        ],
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
  try {
    return await use(port);
  } catch (cause) {
    throw new Error(`workerd said:\n${(await server.stop()).join("\n")}`, { cause });
  }
}

/** The work is done during a request, where workerd forbids compiling WASM. */
export function inWorkerd(module: string, date: string, flags: string[] = []): Promise<unknown> {
  const main =
    `import { run } from "./suite.js"; export default { fetch: async () => Response.json(await run()) };`;
  return withWorkerd({ "main.js": main, "suite.js": module }, { date, flags }, async (port) => {
    const response = await fetch(`http://${LOOPBACK}:${port}/`);
    const text = await response.text();
    if (!response.ok) throw new Error(`workerd answered ${text}`);
    return JSON.parse(text);
  });
}
