const requirejs = require('requirejs');

requirejs.config({ baseUrl: __dirname, paths: { future: 'node_modules/lawful-future/dist/lawful-future.umd' } });
requirejs(['future'], (Future) => {
  if (globalThis.Future) throw new Error('Under AMD no global is set.');
  require('./smoke.cjs')(Future).then(console.log);
});
