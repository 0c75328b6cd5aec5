// Each crash is reported, none is invented, and no failure is taken for the end.

const membersOf = (error) => (error?.errors ? [...error.errors].flatMap(membersOf) : [error]);

const nameOf = (error) => `${error?.name === 'Error' ? error.message : error}`;

export const showError = (error) => membersOf(error).map(nameOf).join(' & ');

const mayGoUnseen = ({ path }) => path.some(({ site, from, cuts }) => cuts || site.isStopped || from.isReplaced);

export function checkErrors(world) {
  const { ending, failures } = world;
  const hasTimeout = world.sites.some((site) => site.plan.op === 'idleTimeout');
  const isKnown = (error) => failures.has(error) || (hasTimeout && error?.name === 'TimeoutError');
  const crashes = ending.tag === 'Crashed' ? membersOf(ending.exception) : [];
  const uncaught = world.uncaught.flatMap(membersOf);

  for (const error of crashes) world.check(isKnown(error), `a crash was invented: ${nameOf(error)}`);
  for (const error of uncaught)
    if (!isKnown(error)) world.check(false, `an uncaught error was invented: ${nameOf(error)}`);
    else world.check(failures.get(error)?.site.isAbandoned, 'an error was uncaught', nameOf(error));
  world.check(new Set(crashes).size === crashes.length, 'a crash was reported twice');

  if (ending.tag === 'Rejected') {
    world.check(isKnown(ending.reason), `a rejection was invented: ${nameOf(ending.reason)}`);
    world.check(!failures.get(ending.reason)?.isCrash, 'a crash became a rejection', nameOf(ending.reason));
  }

  const mayCrash = ({ isCrash, site }) => isCrash || site.path.some((above) => above.throwsRejections);
  if (crashes.length && crashes.every((error) => failures.has(error)))
    world.check(
      crashes.some((error) => mayCrash(failures.get(error))),
      'a rejection became a crash',
    );

  for (const [error, { site, mustBeReported }] of failures) {
    if (mustBeReported)
      world.check(crashes.includes(error) || uncaught.includes(error), 'a crash was lost', error.message);
    else if (ending.tag === 'Resolved' && !site.isStopped)
      world.check(mayGoUnseen(site), 'a failure was taken for the end', error.message);
  }
}
