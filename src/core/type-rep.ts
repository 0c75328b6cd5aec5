interface Description {
  readonly constructor: object;
  readonly prototype: object;
  readonly type: string;
  readonly toString: () => string;
  readonly methods: object;
  readonly statics: object;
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
  // Cast: TypeScript cannot declare a function that works both with and without `new`.
  return Object.assign(constructor, statics, { prototype, '@@type': type }) as T;
}
