import type SanctuaryDef from 'sanctuary-def';

/** Whether a type that is made as this entry makes its own tells a member from a stranger. */
function makesTypes($: typeof SanctuaryDef): boolean {
  const Couple = $.BinaryType('Couple')('')([])(Array.isArray)<unknown[]>(([left]) => [left])(([, right]) => [right]);
  const fits = $.test([])(Couple($.String)($.Number));
  return fits(['tea', 1]) && !fits(['tea', 'one']);
}

/** It is tried out, as it does not tell its version, and a later one may work as well. */
export function expectUsableDef($: typeof SanctuaryDef): void {
  let cause: unknown;
  try {
    if (makesTypes($)) return;
  } catch (thrown) {
    cause = thrown;
  }
  throw new Error(
    'lawful-future/sanctuary cannot use the sanctuary-def that is installed. It works with sanctuary-def 0.20 to 0.22. ' +
      'Install the version that your sanctuary depends on, such as sanctuary-def@0.22 for sanctuary 3.1.',
    { cause },
  );
}
