// A course code as part of a path, and back. No code can lead out of its folder, or make a name that a system refuses.

const UNSAFE = /[\p{Cc}<>:"/\\|?*%~@]|^[._ ]|\.(?!\d)| $|^(?:con|prn|aux|nul|com\d|lpt\d)$/giu;

const percent = (character: string): string =>
  [...new TextEncoder().encode(character)]
    .map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`)
    .join("");

/** What a file name cannot hold is written as in a URL: 01:198 is 01%3A198. */
export const nameFor = (code: string): string =>
  code.replace(UNSAFE, (text) => percent(text.charAt(0)) + text.slice(1));

/** A file's name, without its ending, for a course's rule from a term on. */
export const datedName = (code: string, from: string | undefined): string =>
  from === undefined ? nameFor(code) : `${nameFor(code)}@${nameFor(from)}`;

/** The reverse. */
export function datedIn(name: string): { code: string; from?: string } {
  const [, code = name, from] = /^([^@]*\d[^@]*?) *@ *(.*)$/s.exec(name) ?? [];
  return { code: codeIn(code), from: from && codeIn(from) };
}

export function codeIn(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
