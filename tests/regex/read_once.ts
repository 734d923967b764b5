/** Patterns that match all of a subject in one reading, each with a piece of such a subject. */
export const READ_ONCE: [pattern: string, piece: string][] = [
  ["^(?:(?!END).)*$", "EN D"],
  ["^(?:(?!END)(.))*$", "яE"],
  ["(?s)^(?:(?!END).)*$", "a\n\nb"],
  ["^(?:(?!END).)*", "ab"],
  ["^(?:(?!END).)*(?:END)?", "ab"],
  ["^(?:(?=\\w)(a|b)|(?>c|cd)e)*+\\z", "abce"],
];
