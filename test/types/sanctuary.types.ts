import S from 'sanctuary';
import * as F from '../../src/index.js';
import { eitherToFuture, maybeToFuture } from '../../src/interop/sanctuary-conversions.js';
import { isFutureOf, text, type NotFound } from './fixtures.js';

const parse = S.encase<SyntaxError, string, number>(Number);
isFutureOf<SyntaxError, number>()(eitherToFuture(parse('1')));
isFutureOf<NotFound | SyntaxError, number>()(text.map(parse).chain(eitherToFuture));
isFutureOf<NotFound | SyntaxError, number>()(text.pipe(F.map(parse), F.chain(eitherToFuture)));

const required = maybeToFuture('Missing');
isFutureOf<'Missing', boolean>()(required(S.head([true])));
isFutureOf<NotFound | 'Missing', number>()(text.map(S.parseInt(10)).chain(required));
isFutureOf<NotFound | 'Missing', number>()(text.pipe(F.map(S.parseInt(10)), F.chain(maybeToFuture('Missing'))));

// @ts-expect-error -- a Maybe is no Either
eitherToFuture(S.Just(1));
// @ts-expect-error -- and an Either is no Maybe
required(S.Right(1));
