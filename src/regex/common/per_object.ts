// Facts about a pattern that few searches need are worked out when first asked for.
import { settingUp } from "./set_up.ts";

/** Remembers what `build` gives for each object, for as long as that object lives. */
export function perObject<Key extends object, Value>(build: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    const known = values.get(key);
    if (known !== undefined) return known;
    if (!values.has(key)) values.set(key, settingUp(() => build(key)));
    return values.get(key)!;
  };
}
