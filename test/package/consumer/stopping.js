// Programs that stop under runMain. Usage: stopping.js PROGRAM [OPTIONS AS JSON]
import { all, attempt, ensure, forEach, graceful, race, reject, sleep, takeUntil, writeTo } from 'lawful-future';
import { runMain } from 'lawful-future/node';

const MEGABYTE = 'x'.repeat(1_000_000);

function* lines() {
  for (let n = 0; ; n++) yield `line ${n}\n`;
}

// Says so from a later turn, when the run is under way.
const ready = sleep(1).map(() => console.log('ready'));
const waiting = ready.chain(() => sleep(600_000));
const stopItself = sleep(1).chain(() => (process.kill(process.pid, 'SIGTERM'), sleep(600_000)));
const slowWork = forEach(() => sleep(100))(Array.from({ length: 10_000 }));
const print = writeTo(() => process.stdout);
const printing = graceful(60_000)((stopping) => print(takeUntil(stopping)(lines())));
const fail = () => reject(new Error('cannot close'));

const programs = {
  'outlasts its grace': all([graceful(50)(() => slowWork), waiting]),
  'outlasts three graces': all([...[50, 50, 60].map((ms) => graceful(ms)(() => slowWork)), waiting]),
  'makes a cut a failure': all([
    graceful(50)(() => slowWork.pipe(ensure(({ tag }) => (tag === 'Canceled' ? fail() : undefined)))),
    waiting,
  ]),
  'ends within its grace': all([graceful(60_000)((stopping) => stopping.chain(() => sleep(20))), waiting]),
  'outlasts a grace as it runs': race(sleep(1))(graceful(1)(() => slowWork)).chain(() => waiting),
  'outlasts its grace after an uncaught error': all([
    graceful(50)(() => slowWork),
    attempt(() => setTimeout(() => null.stray)),
  ]),

  prints: print(lines()),
  'prints in graceful': printing,
  'prints twice in graceful': all([printing, printing]),
  'prints in graceful, and wraps the error': graceful(60_000)(() =>
    print(lines()).mapRej((cause) => ({ tag: 'ExportFailed', cause })),
  ),
  'prints in graceful, and in its cleanup': printing.pipe(ensure(() => print(['done\n']))),
  'logs, and prints in its cleanup': forEach((line) => sleep(1).map(() => process.stdout.write(line)))(lines()).pipe(
    ensure(() => print(['done\n'])),
  ),
  'prints in graceful, and fails to clean up': printing.pipe(ensure(fail)),
  'prints as it stops': all([graceful(60_000)((stopping) => stopping.chain(() => print(lines()))), stopItself]),
  'has an EPIPE of its own': reject(Object.assign(new Error('write EPIPE'), { code: 'EPIPE' })),

  'writes 1 MB to stdout': attempt(() => process.stdout.write(MEGABYTE)),
  'writes 1 MB to stderr': attempt(() => process.stderr.write(MEGABYTE)),
  'writes 1 MB in pieces': attempt(() => MEGABYTE.match(/.{1000}/g).forEach((piece) => process.stdout.write(piece))),
  'writes 1 MB and is stopped': attempt(() => process.stdout.write(MEGABYTE)).chain(() => stopItself),
  'writes 1 MB and ends stdout': attempt(() => process.stdout.end(MEGABYTE)),
  'writes 1 MB by writeTo': print([MEGABYTE]),
  'logs 1 MB': attempt(() => console.log(MEGABYTE.slice(1))),
  'sends 1 MB': attempt(() => process.send(MEGABYTE)),

  'sends 1 MB with a callback': attempt(() => process.send(MEGABYTE, (error) => console.log('sent', error ?? 'well'))),
  'sends 50 MB': attempt(() => {
    process.on('error', () => {});
    console.log('sending');
    process.send(MEGABYTE.repeat(50));
  }),
  'sends what cannot be sent': attempt(() => process.send(undefined)),

  'stops itself': stopItself,
  'stops itself in raw mode': attempt(() => process.stdin.setRawMode(true)).chain(() => stopItself),
  'stops itself with its pipes in use': attempt(() => {
    process.stdin.resume();
    for (const stream of [process.stdout, process.stderr]) stream.write('\n');
  }).chain(() => stopItself),
};

runMain(programs[process.argv[2]], JSON.parse(process.argv[3] ?? '{}'));
