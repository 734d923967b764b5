// The vectors and the hot runs in browsers and on workerd.
import { inChromium, inFirefox } from "./browsers.ts";
import { inWorkerd } from "./hosts.ts";
import { testStreamsOn } from "./stream_hosts.ts";
import { bundledSuite, testHosts } from "./suite_module.ts";

const ALLOWING_WASM = "default-src 'self' 'wasm-unsafe-eval'";

testHosts({ hasKernels: true }, {
  "Chromium": async () => inChromium(await bundledSuite("host"), ALLOWING_WASM),
  "Firefox": async () => inFirefox(await bundledSuite("host", "typescript"), ALLOWING_WASM),
  "workerd": async () => inWorkerd(await bundledSuite("host"), "2025-06-01"),
  "workerd with node:crypto": async () => inWorkerd(await bundledSuite("host"), "2026-08-04"),
});

testHosts({ hasKernels: false }, {
  "Chromium, under a policy that forbids WASM,": async () =>
    inChromium(await bundledSuite("host"), "default-src 'self'"),
  "workerd, at a date that forbids WASM,": async () =>
    inWorkerd(await bundledSuite("host"), "2025-05-31", ["nodejs_compat"]),
});

testStreamsOn("Chromium", (module) => inChromium(module, ALLOWING_WASM));
testStreamsOn("Firefox", (module) => inFirefox(module, ALLOWING_WASM));
for (const date of ["2022-11-30", "2026-08-04"]) {
  testStreamsOn(`workerd at ${date}`, (module) => inWorkerd(module, date));
}
