// The options that the page offers, and the command line that they amount to.
import type { Values } from './protocol.js';

export interface Alternative {
  readonly label: string;
  /** Absent for the default. */
  readonly value?: string | boolean;
  /** If it is not the field's flag followed by the value. */
  readonly flag?: string;
}

export interface Field {
  /** Its name in the settings. The flag is the same with hyphens. */
  readonly name: string;
  readonly label: string;
  /** A change of a `read` field has the file read again. */
  readonly step: 'read' | 'fit';
  /** Which part of the form has it. */
  readonly place: 'main' | 'classes' | 'reading' | 'method';
  /** A menu, which starts with the default. The worker adds the names that the library knows. */
  readonly menu?: readonly Alternative[];
  /** Otherwise a box for text. */
  readonly kind?: keyof typeof KINDS;
  readonly placeholder?: string;
}

function parseCount(text: string): number | { min: number; max: number } {
  const [min, max] = text.split('..').map(Number);
  return max === undefined ? min : { min, max };
}

export const KINDS = {
  text: { pattern: '.*', hint: '', parse: String },
  list: { pattern: '.*', hint: '', parse: (text: string): string[] => text.split(',').map((item) => item.trim()) },
  whole: { pattern: String.raw`\s*\d{1,15}\s*`, hint: 'A whole number', parse: Number },
  number: {
    pattern: String.raw`\s*[+\-]?(\d+\.?\d*|\.\d+)([eE][+\-]?\d+)?\s*`,
    hint: 'A number such as 0.25',
    parse: Number,
  },
  count: {
    pattern: String.raw`\s*\d{1,9}(\.\.\d{1,9})?\s*`,
    hint: 'A number such as 5, or a range such as 2..8',
    parse: parseCount,
  },
};

const DETECT = { label: 'Detect' };
const DEFAULT = { label: 'Default' };
const named = (...names: string[]): Alternative[] => names.map((name) => ({ label: name, value: name }));
const fieldsOf = (step: Field['step'], place: Field['place'], fields: Omit<Field, 'step' | 'place'>[]): Field[] =>
  fields.map((field) => ({ ...field, step, place }));

export const FIELDS: readonly Field[] = [
  ...fieldsOf('fit', 'main', [{ name: 'k', label: 'Communities, K', kind: 'count', placeholder: 'Choose for me' }]),
  ...fieldsOf('read', 'main', [
    {
      name: 'weighted',
      label: 'Weights',
      menu: [{ label: 'Use, if any' }, { label: 'Ignore', value: false, flag: '--no-weights' }],
    },
    {
      name: 'directed',
      label: 'Direction',
      menu: [{ label: 'Ignore' }, { label: 'Use', value: true, flag: '--directed' }],
    },
  ]),
  ...fieldsOf('fit', 'main', [{ name: 'method', label: 'Method', menu: [{ label: 'auto' }] }]),
  ...fieldsOf('read', 'classes', [
    { name: 'truthAttribute', label: 'Or take them from an attribute', menu: [{ label: 'None' }] },
  ]),
  ...fieldsOf('read', 'reading', [
    { name: 'format', label: 'Format', menu: [DETECT] },
    {
      name: 'twoMode',
      label: 'Modes',
      menu: [
        DETECT,
        { label: 'One', value: false, flag: '--one-mode' },
        { label: 'Two: rows and columns', value: true, flag: '--two-mode' },
      ],
    },
    {
      name: 'distances',
      label: 'Values are',
      menu: [{ label: 'Strengths' }, { label: 'Distances', value: true, flag: '--distances' }],
    },
    { name: 'threshold', label: 'Threshold', kind: 'number', placeholder: 'Keep all edges' },
    { name: 'density', label: 'Density to keep', kind: 'number', placeholder: 'Such as 0.1' },
    { name: 'variable', label: 'Variable or sheet', kind: 'text' },
    { name: 'columns', label: 'Columns', kind: 'list', placeholder: 'source,target,weight' },
    {
      name: 'header',
      label: 'First row',
      menu: [
        DETECT,
        { label: 'Names', value: true, flag: '--header' },
        { label: 'Data', value: false, flag: '--no-header' },
      ],
    },
    { name: 'delimiter', label: 'Delimiter', kind: 'text', placeholder: 'Detect' },
    { name: 'skip', label: 'Lines to skip', kind: 'whole', placeholder: '0' },
    {
      name: 'comments',
      label: 'Rows after #, % or //',
      menu: [{ label: 'Comments' }, { label: 'Data', value: false, flag: '--no-comments' }],
    },
    { name: 'encoding', label: 'Encoding', kind: 'text', placeholder: 'Detect' },
    { name: 'idAttribute', label: 'Attribute with the ids', kind: 'text' },
  ]),
  ...fieldsOf('fit', 'method', [
    { name: 'seed', label: 'Seed', kind: 'whole', placeholder: '0' },
    { name: 'columnK', label: 'K of the columns', kind: 'whole', placeholder: 'As of the rows' },
    { name: 'fdr', label: 'False discovery rate', kind: 'number', placeholder: '0.05' },
    { name: 'estimator', label: 'Estimator', menu: [DEFAULT] },
    { name: 'penalty', label: 'Penalty', menu: [DEFAULT] },
    { name: 'support', label: 'Support', menu: [{ label: 'observed' }, ...named('trimmed')] },
    { name: 'refiner', label: 'Refiner', menu: [DEFAULT] },
    { name: 'solver', label: 'Solver', menu: [DEFAULT] },
    { name: 'partitioner', label: 'Partitioner', menu: [DEFAULT] },
  ]),
];

/** As it would be typed in a field or on the command line. */
export function textOf(value: unknown): string {
  if (typeof value === 'object' && value && 'min' in value && 'max' in value) return `${value.min}..${value.max}`;
  return value === '\t' ? 'tab' : String(value);
}

/** One word for a POSIX shell. */
function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

function pathOf(name: string): string {
  return quote(name.startsWith('-') ? `./${name}` : name);
}

function flagOf({ name, menu }: Field, value: unknown): string {
  const own = menu?.find((alternative) => alternative.value === value)?.flag;
  return own ?? `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)} ${quote(textOf(value))}`;
}

/** `tables` has a file's name under each flag that takes one. */
export function commandLine(
  network: string,
  tables: Readonly<Record<string, { name: string }>>,
  values: Values,
): string {
  const files = Object.entries(tables).map(([flag, { name }]) => `--${flag} ${pathOf(name)}`);
  const flags = FIELDS.filter(({ name }) => name in values).map((field) => flagOf(field, values[field.name]));
  return ['spabm fit', pathOf(network), ...files, ...flags, '--out results'].join(' ');
}
