import { Sizing } from 'burin';
import { expect, test } from 'vitest';

test('A4 at the default 300 DPI is 2480×3508 pixels', () => {
  const paper = Sizing.paper('A4');
  expect(paper.deviceWidth).toBe(2480);
  expect(paper.deviceHeight).toBe(3508);
});

test('A4 in landscape at 150 DPI is 1754×1240 pixels', () => {
  const paper = Sizing.paper('A4', { orientation: 'landscape', dpi: 150 });
  expect(paper.deviceWidth).toBe(1754);
  expect(paper.deviceHeight).toBe(1240);
});
