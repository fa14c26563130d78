import { expect, test } from 'vitest';
import { RecentMap } from '../../src/caching/recent-map.js';

test('when it is full, the value that was used longest ago is dropped', () => {
  const map = new RecentMap(2);
  map.set('a', 1);
  map.set('b', 2);
  map.get('a');

  map.set('c', 3);

  expect(['a', 'b', 'c'].map((key) => map.get(key))).toEqual([1, undefined, 3]);
});

test('a heavy value drops as many light ones as it needs to', () => {
  const map = new RecentMap(3);
  for (const key of ['a', 'b', 'c']) {
    map.set(key, key);
  }

  map.set('heavy', 'heavy', 2);

  expect(['a', 'b', 'c'].map((key) => map.get(key))).toEqual([undefined, undefined, 'c']);
});

test('a value that is heavier than the limit is kept, alone', () => {
  const map = new RecentMap(3);
  map.set('light', 1);

  map.set('heavy', 2, 10);

  expect(map.get('heavy')).toBe(2);
  expect(map.get('light')).toBeUndefined();
});

test('a value that is replaced no longer counts', () => {
  const map = new RecentMap(2);
  map.set('a', 1);
  map.set('b', 2);

  map.set('b', 3);

  expect(map.get('a')).toBe(1);
});
