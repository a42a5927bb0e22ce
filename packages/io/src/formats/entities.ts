/** The names of the Latin-1 signs and letters from U+00A0 on. */
const LETTERS =
  'nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute ' +
  'micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest ' +
  'Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde ' +
  'Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc ' +
  'atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc ' +
  'otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml';
const POINTS = new Map([
  ...Object.entries({ quot: 34, amp: 38, apos: 39, lt: 60, gt: 62 }),
  ...LETTERS.split(' ').map((name, at) => [name, 0xa0 + at] as const),
]);

/** Decodes `&#233;`, `&#xe9;` and `&eacute;`, and leaves what it does not know. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#?)(\w{1,8});/g, (entity, numeric: string, name: string) => {
    const point = numeric ? Number(`0${name}`) : (POINTS.get(name) ?? NaN);
    return point <= 0x10ffff ? String.fromCodePoint(point) : entity;
  });
}
