// What explains the map: the choice of colouring, the key and the caption.
import { formatCount } from '../../src/format.js';
import { bar, button, element, find } from '../dom.js';
import { groupName, type Colouring, type Network } from '../network.js';
import { MAX_ARROWS, type View } from './draw.js';

const MAX_KEYS = 200;

export function offerColourings({ groupings }: Network, onChoose: (grouping: Colouring) => void): void {
  if (groupings.length === 1) return;
  const fineness = ({ kind, names }: Colouring): number => (kind === 'classes' ? Infinity : names.length);
  const hasLevels = groupings.some(({ kind }) => kind === 'level');
  const choices = groupings
    .toSorted((a, b) => fineness(a) - fineness(b))
    .map((grouping) => {
      const { kind, names } = grouping;
      const radio = Object.assign(document.createElement('input'), {
        type: 'radio',
        name: 'colouring',
        checked: kind === 'fit',
      });
      radio.addEventListener('change', () => onChoose(grouping));
      const fitted = hasLevels ? `K = ${names.length}, chosen` : 'Communities';
      return element('label', '', radio, { fit: fitted, level: `K = ${names.length}`, classes: 'Known classes' }[kind]);
    });
  const fieldset = find('#colouring', HTMLFieldSetElement);
  fieldset.append(element('legend', '', 'Colour by'), ...choices);
  fieldset.hidden = false;
}

/** Choosing a group calls `onChoose` with it, and choosing it again with nothing. */
export function drawKey(grouping: Colouring, onChoose: (group?: number) => void): HTMLElement {
  const { kind, sizes } = grouping;
  const largest = sizes.reduce((most, size) => Math.max(most, size), 1);
  const keys = sizes.slice(0, MAX_KEYS).map((size, label) => {
    const toggle = (): void => {
      const chosen = key.ariaPressed !== 'true';
      for (const other of keys) other.ariaPressed = String(chosen && other === key);
      onChoose(chosen ? label : undefined);
    };
    const key = button(
      '',
      toggle,
      groupName(grouping, label),
      element('span', 'size', formatCount(size), bar(size / largest, grouping.colours[label])),
    );
    key.ariaPressed = 'false';
    return key;
  });
  return element(
    'div',
    'key',
    element('p', 'caption', 'Choose a node to see its popularities, zeros and neighbours.'),
    element(
      'div',
      'heading',
      element('h4', '', kind === 'classes' ? 'Class' : 'Community'),
      element('h4', '', 'Nodes'),
    ),
    ...keys,
    sizes.length > MAX_KEYS && element('p', 'caption', `And ${formatCount(sizes.length - MAX_KEYS)} more.`),
  );
}

function describeScene({
  network: { nodes, columns, weighted, directed },
  scene: { rows, links, discs },
}: View): (string | false)[] {
  if (discs) {
    return [
      `Each disc is a community. The dots are a sample of ${formatCount(rows.length)} of the ${formatCount(nodes)} nodes,`,
      'with the best-connected in the middle. Bands join each community to those that it shares most links with.',
    ];
  }
  const all = columns.degree.reduce((sum, degree) => sum + degree, 0) / 2;
  return [
    'Nodes are pulled towards their neighbours and their own community, so gaps alone prove nothing. Larger nodes are better connected.',
    links.length < all &&
      `${formatCount(links.length)} of the ${formatCount(all)} linked pairs are drawn${weighted ? ': each node’s heaviest' : ''}.`,
    weighted && 'Thicker lines weigh more.',
    directed && links.length > MAX_ARROWS && 'Choosing a node shows the direction of its links.',
  ];
}

export function describeMap(view: View): string {
  const { network, grouping } = view;
  const sentences = [
    ...describeScene(view),
    network.columns.mode !== undefined && 'Circles are rows, and squares are columns.',
    grouping.kind === 'fit' && 'The paler a node, the lower its confidence.',
    grouping.kind === 'level' &&
      `Popularities, zeros and confidence stay those of K = ${network.groupings[0].names.length}.`,
    grouping.labels.includes(-1) && 'Grey nodes have no known class.',
  ];
  return sentences.filter(Boolean).join(' ');
}
