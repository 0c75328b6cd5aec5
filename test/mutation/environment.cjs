// Makes a mutant's run short.
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  failed = false;

  handleTestEvent({ name, test, testNamePattern }, state) {
    // Stryker picks tests with one pattern of thousands of escaped names, which takes longer to match than they to run.
    if (name === 'setup' && testNamePattern) {
      const escaped = testNamePattern.slice(1, -1).split(')|(');
      const picked = new Set(escaped.map((id) => id.replace(/\\(.)/g, '$1')));
      state.testNamePattern = { test: (id) => picked.has(id) };
    }
    // Stryker cannot use Jest's own `bail`, which exits the process.
    if (name === 'test_done' && test.errors.length) this.failed = true;
    if (name === 'test_start' && this.failed) test.mode = 'skip';
  }
};
