// An apostrophe keeps a spreadsheet from running a cell as a formula. Text that already looks guarded gets one more, so
// that reading undoes writing exactly.

const NEEDS_GUARD = /^'*\s*[=+\-@＝＋－＠]/;
const APOSTROPHE = 0x27;

export const guarded = (text: string): string => (NEEDS_GUARD.test(text) ? `'${text}` : text);

export const unguarded = (cell: string): string =>
  cell.charCodeAt(0) === APOSTROPHE && NEEDS_GUARD.test(cell) ? cell.slice(1) : cell;
