import { describe, expect, test } from 'vitest';
import renderers, { WindFeature } from '../../examples/wind/wind.js';
import { read } from '../support/read.js';

describe('a table with postcodes and a missing number', () => {
  const table = 'x,y,zip,n\n1,1,01001,NA\n2,2,60601,7';

  test('keeps all the postcodes as text, since one has a leading zero', async () => {
    const { properties } = await read(table);
    expect(properties.map(({ zip }) => zip)).toEqual(['01001', '60601']);
  });

  test('has null for the missing number', async () => {
    const { properties } = await read(table);
    expect(properties.map(({ n }) => n)).toEqual([null, 7]);
  });
});

describe('a table with decimal commas', () => {
  const table = [
    'lat;lon;share;pop',
    '1,5;2,5;1,125%;246.000',
    '1,5;2,5;12,5%;3.645.000',
    '1,5;2,5;1%;k.A.',
    '1,5;2,5;2%;1',
    '1,5;2,5;3%;2',
  ].join('\n');

  test('has its decimal mark recognised beside a unit', async () => {
    const { properties } = await read(table);
    expect(properties.map(({ share }) => share)).toEqual([1.125, 12.5, 1, 2, 3]);
  });

  test('has its thousands recognised in a column that also has a word', async () => {
    const { properties } = await read(table);
    expect(properties.map(({ pop }) => pop)).toEqual([246_000, 3_645_000, 'k.A.', 1, 2]);
  });
});

test("a featureClass column gives the user's class, with numbers in its properties", async () => {
  const { features } = await read('featureClass,lon,lat,speed\nwind,1,2,3', {}, renderers);
  expect(features[0]).toBeInstanceOf(WindFeature);
  expect(features[0].properties.speed).toBe(3);
});
