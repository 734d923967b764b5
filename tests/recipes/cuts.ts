/** A text in two chunks at each place, inside a surrogate pair too, and then a unit at a time. */
export function cutsOf(text: string): string[][] {
  return [
    ...Array.from({ length: text.length + 1 }, (_, i) => [text.slice(0, i), text.slice(i)]),
    text.split(""),
  ];
}
