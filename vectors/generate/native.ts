/** Opens a shared library, or says which Debian package would provide it. */
export function openLibrary<const Symbols extends Deno.ForeignLibraryInterface>(
  fileName: string,
  debianPackage: string,
  symbols: Symbols,
): Deno.DynamicLibrary<Symbols>["symbols"] {
  try {
    return Deno.dlopen(fileName, symbols).symbols;
  } catch (cause) {
    throw new Error(`Cannot open ${fileName}: install it with \`apt-get install ${debianPackage}\``, {
      cause,
    });
  }
}

/** The upstream version of an installed Debian package, for a library that cannot report its own. */
export function packageVersion(debianPackage: string): string {
  const args = ["--show", "--showformat=${source:Upstream-Version}", debianPackage];
  const { success, stdout } = new Deno.Command("dpkg-query", { args }).outputSync();
  if (!success) throw new Error(`Cannot find the version of ${debianPackage}: dpkg does not list it`);
  return new TextDecoder().decode(stdout);
}
