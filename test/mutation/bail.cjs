// Skips all tests after the first failure. Stryker cannot use Jest's own `bail`, which exits the process.
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  failed = false;

  handleTestEvent({ name, test }) {
    if (name === 'test_done' && test.errors.length) this.failed = true;
    if (name === 'test_start' && this.failed) test.mode = 'skip';
  }
};
