import type { Model } from '@spabm/spabm-model';

/** The popularities to show: those of the weights if there are any, since a complete matrix has no others to tell apart. */
export function popularitiesOf(model: Model): { sending: Float64Array; receiving?: Float64Array } {
  const { receiving } = model;
  return {
    sending: model.weightPopularity ?? model.popularity,
    receiving: receiving?.weightPopularity ?? receiving?.popularity,
  };
}
