// The controls of the options. They are the only place where the options are kept.
import { element, find } from '../../../packages/report/client/dom.js';
import { FIELDS, KINDS, textOf, type Field } from '../src/fields.js';
import type { Values } from '../src/protocol.js';

type Control = HTMLInputElement | HTMLSelectElement;

function createControl({ menu, kind = 'text', placeholder = '' }: Field): Control {
  if (!menu) {
    const { pattern, hint } = KINDS[kind];
    return Object.assign(document.createElement('input'), { pattern, placeholder, title: hint, spellcheck: false });
  }
  const select = document.createElement('select');
  select.append(...menu.map(({ label, value }) => new Option(label, value === undefined ? '' : JSON.stringify(value))));
  return select;
}

function valueOf({ menu, kind = 'text' }: Field, control: Control): unknown {
  const text = control.value.trim();
  if (text === '' || !control.validity.valid) return undefined;
  return menu ? JSON.parse(text) : KINDS[kind].parse(text);
}

export class OptionsForm {
  private readonly controls = FIELDS.map((field) => ({ field, control: createControl(field) }));

  constructor(onChange: (field: Field) => void) {
    for (const { field, control } of this.controls) {
      control.id = `option-${field.name}`;
      control.setAttribute('form', 'fitting');
      // Reading waits until the text is complete, but the command line can follow each key.
      control.addEventListener(field.step === 'read' ? 'change' : 'input', () => onChange(field));
      control.addEventListener('invalid', () => control.closest('details')?.setAttribute('open', ''));
      const label = Object.assign(element('label', '', field.label), { htmlFor: control.id });
      find(`#${field.place}-fields`, HTMLElement).append(element('div', 'field', label, control));
    }
  }

  /** Those that are not at their default. */
  values(step: Field['step']): Values {
    const entries = this.controls
      .filter(({ field }) => field.step === step)
      .map(({ field, control }) => [field.name, valueOf(field, control)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** Sets the fields that `values` names. A menu that lacks the value goes to its default. */
  set(values: Values): void {
    for (const { field, control } of this.controls.filter(({ field }) => field.name in values)) {
      const value = values[field.name];
      control.value = value === undefined ? '' : field.menu ? JSON.stringify(value) : textOf(value);
      if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
    }
  }

  reset(): void {
    for (const { control } of this.controls) control.value = '';
  }

  /** Makes these the names in a field's menu, after its default. */
  offer(name: string, names: readonly string[]): void {
    const select = find(`#option-${name}`, HTMLSelectElement);
    const [first, chosen] = [select.options[0], select.value];
    const others = names.filter((other) => other !== first.text);
    select.replaceChildren(first, ...others.map((other) => new Option(other, JSON.stringify(other))));
    select.value = chosen;
    if (select.selectedIndex < 0) select.selectedIndex = 0;
  }
}
