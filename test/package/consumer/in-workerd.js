import * as api from 'lawful-future';
import './any-host.js';

export default {
  async test() {
    console.log(await globalThis.useOnAnyHost(api));
  },
};
