require('./smoke.cjs')(require('lawful-future')).then(console.log);
