// A spreadsheet runs a cell that starts like a formula. An apostrophe before it keeps it text.

const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@])/;
const SIGNED_NUMBER = /^-\d+(?:\.\d+)?(?:e[+-]?\d+)?$/;

/** Text that already looks guarded is guarded again, so that `unguard` can always undo it. */
function needsGuard(text: string): boolean {
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text);
}

export function guard(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

export function unguard(text: string): string {
  return text.startsWith("'") && needsGuard(text.slice(1)) ? text.slice(1) : text;
}
