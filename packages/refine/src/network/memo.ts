/**
 * Computes a function of an immutable object once, and keeps the result for as long as the object lives. Further
 * arguments must not change the result.
 */
export function memoize<Key extends object, Value, Rest extends unknown[] = []>(
  compute: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const results = new WeakMap<Key, Value>();
  return (key, ...rest) => {
    if (!results.has(key)) results.set(key, compute(key, ...rest));
    return results.get(key) as Value;
  };
}
