import { InputError } from '@spabm/core';

import { choice } from '../choices.js';
import { quote, quoteAll, type Remarker } from '../messages.js';

const MOST_CHOICES = 20;

/** Picks one of a file's networks as they go by: the one that `variable` gives by name or position, else the first. */
export class PartChooser {
  private readonly names: string[] = [];
  private chosen = false;

  constructor(
    private readonly plural: string,
    private readonly variable?: string,
  ) {}

  /** Whether the next part is the one to read. */
  takes(name = ''): boolean {
    const position = String(this.names.length + 1);
    this.names.push(name || position);
    const wanted = this.variable?.toLowerCase() ?? '1';
    const taken =
      !this.chosen && (wanted === position || (this.variable !== undefined && wanted === name.toLowerCase()));
    this.chosen ||= taken;
    return taken;
  }

  finish(remarks: Remarker): void {
    const { names, plural, variable } = this;
    if (variable !== undefined && !this.chosen) {
      throw new InputError(
        `--variable: ${quote(variable)} is none of the file's ${plural}, which are ${quoteAll(names)}`,
      );
    }
    if (variable === undefined && names.length > 1) {
      const others = names.slice(1, MOST_CHOICES).map((name, at) => choice(quote(name), { variable: String(at + 2) }));
      remarks.warn(
        `Read the first of ${names.length} ${plural} (${quoteAll(names)}); --variable picks another.`,
        ...others,
      );
    }
  }
}
