// The entry for `require` and the script tag, which give the constructor, carrying every export.
import * as api from '../.build/src/index.js';

export default Object.assign(api.Future, { ...api });
