// Runs the scenario that the argument names, with the three copies in each order.
import { copies } from './copies.js';
import scenarios from './mixing.cjs';

const names = Object.keys(copies);
for (const first of names) {
  for (const second of names.filter((name) => name !== first)) {
    const order = [first, second, names.find((name) => name !== first && name !== second)];
    console.log(order.join(', '));
    await scenarios[process.argv[2]](...order.map((name) => copies[name]));
  }
}
