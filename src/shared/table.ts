function isObject(key: unknown): key is object {
  return Object(key) === key;
}

/**
 * A Map in which one key can be deleted and set again and again at a constant cost. In V8's own, each delete leaves a hole
 * in that key's bucket until the whole table is rebuilt, so the cost grows with the number of other keys.
 */
export class Table<V extends object> {
  /** A WeakMap reuses its holes. */
  private byObject = new WeakMap<object, V>();
  /** A deleted key stays, with no value, until such keys outnumber the others. */
  private readonly byPrimitive = new Map<unknown, V | undefined>();
  private filled = 0;

  get(key: unknown): V | undefined {
    return isObject(key) ? this.byObject.get(key) : this.byPrimitive.get(key);
  }

  set(key: unknown, value: V): void {
    if (isObject(key)) return void this.byObject.set(key, value);
    if (this.byPrimitive.get(key) === undefined) this.filled++;
    this.byPrimitive.set(key, value);
  }

  delete(key: unknown): void {
    const { byPrimitive } = this;
    if (isObject(key)) return void this.byObject.delete(key);
    if (byPrimitive.get(key) === undefined) return;
    byPrimitive.set(key, undefined);
    this.filled--;
    if (byPrimitive.size <= 2 * this.filled) return;
    for (const [each, value] of byPrimitive) if (value === undefined) byPrimitive.delete(each);
  }

  clear(): void {
    this.byObject = new WeakMap();
    this.byPrimitive.clear();
    this.filled = 0;
  }
}
