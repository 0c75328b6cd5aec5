interface Description {
  readonly constructor: object;
  readonly prototype: object;
  readonly type: string;
  readonly toString: () => string;
  readonly methods: object;
  readonly statics: object;
}

/**
 * Sanctuary takes anything with a `@@type` for a member of that type, unless it is its own constructor's `prototype`.
 * A type rep needs the `@@type`, for fluture-sanctuary-types, and must still count as a function. So this stands in for
 * its constructor, under the name by which sanctuary-type-classes finds what functions can do.
 */
function passAsFunction(rep: object): void {
  const standIn = Object.defineProperties(() => {}, { name: { value: 'Function' }, prototype: { value: rep } });
  Object.defineProperty(rep, 'constructor', { value: standIn, writable: true, configurable: true });
}

/** Makes a plain function the constructor of `prototype`, for `instanceof` and for Fantasy Land's `x.constructor`. */
export function typeRep<T>({ constructor, prototype, type, toString, methods, statics }: Description): T {
  Object.assign(prototype, methods, {
    constructor,
    '@@type': type,
    '@@show': toString,
    toString,
    [Symbol.for('nodejs.util.inspect.custom')]: toString,
  });
  passAsFunction(constructor);
  // Cast: TypeScript cannot declare a function that works both with and without `new`.
  return Object.assign(constructor, statics, { prototype, '@@type': type }) as T;
}

/** A member of the type, with these fields of its own. */
export function instanceOf<T>({ prototype }: { readonly prototype: object }, own: object): T {
  // Cast: the prototype has the type's methods.
  return Object.assign(Object.create(prototype) as object, own) as T;
}
