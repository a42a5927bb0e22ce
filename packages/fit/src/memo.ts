/** `compute`, called at most once for each key. */
export function memo<Value, Key = void>(compute: (key: Key) => Value): (key: Key) => Value {
  const kept = new Map<Key, Value>();
  return (key) => {
    if (!kept.has(key)) kept.set(key, compute(key));
    return kept.get(key) as Value;
  };
}

/** The first of the items with the highest score. */
export function bestBy<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.reduce((best, value, index) => (value > scores[best] ? index : best), 0)];
}
