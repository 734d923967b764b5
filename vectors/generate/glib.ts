import { openLibrary, packageVersion } from "./native.ts";

const PACKAGE = "libglib2.0-0";

export function openGlib<const Symbols extends Deno.ForeignLibraryInterface>(
  symbols: Symbols,
): Deno.DynamicLibrary<Symbols>["symbols"] {
  return openLibrary("libglib-2.0.so.0", PACKAGE, symbols);
}

/** The fields that name GLib as the source of a vector file. */
export function glibSource(): { library: string; version: string } {
  return { library: "GLib", version: packageVersion(PACKAGE) };
}
